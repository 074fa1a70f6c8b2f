"""The kinds of part that an author can ask, one file each. `registry.py` lists them."""
