"""The subjects that questions can use, one folder each. `registry.py` lists them."""
