"""Excel for Mac and the web, through the xlwings Lite add-in."""
