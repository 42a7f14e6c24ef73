"""What the templates are built from."""
