"""The mathematics. Nothing here knows about cells."""
