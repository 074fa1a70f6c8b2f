"""Whole jobs, as the command line and the public functions run them."""
