"""What goes into xlrel.oxt. It runs in Calc's Python, which may be old and has only the standard library."""
