"""xlrel beside its peers, on the same work. Run them with `python run.py benchmark`."""
