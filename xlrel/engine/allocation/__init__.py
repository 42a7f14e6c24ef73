"""Sharing a system's goal among its parts."""
