"""Cell values to numbers, lists and keywords, and answers back to cells."""
