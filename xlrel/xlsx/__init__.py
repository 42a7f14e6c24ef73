"""The file format alone. It knows nothing of our functions."""
