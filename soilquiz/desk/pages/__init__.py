"""Each module is one page of the desk, with the forms on it."""
