"""Block diagrams: their text, exact reliability and cut sets."""
