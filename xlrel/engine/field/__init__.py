"""Lives from test and field data."""
