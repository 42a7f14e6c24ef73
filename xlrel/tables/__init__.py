"""Tables that users bring as files: scenarios, and lists to fill a workbook with."""
