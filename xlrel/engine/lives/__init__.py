"""Distributions, their text, and what is integrated over them."""
