"""Calculating workbooks without a spreadsheet program."""
