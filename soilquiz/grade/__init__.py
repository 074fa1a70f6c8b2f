"""Marks answers against a built exam: one problem at a time, or a whole class from a table."""
