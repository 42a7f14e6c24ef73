"""Test plans, and what they cost and earn."""
