"""What burn-in costs, and its best length."""
