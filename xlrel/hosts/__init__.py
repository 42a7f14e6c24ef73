"""The programs that call our functions. Each reads the same declarations."""
