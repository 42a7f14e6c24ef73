"""Excel on Windows: VBA wrappers, then xlwings, then xlrel.udfs."""
