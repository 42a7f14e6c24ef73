"""A calculated workbook for each row of a scenario table."""
