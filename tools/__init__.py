"""Scripts for those who work on xlrel. They are not installed."""
