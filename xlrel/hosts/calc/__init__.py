"""LibreOffice Calc: an extension in Calc's own Python, which hands each call to a worker in ours."""
