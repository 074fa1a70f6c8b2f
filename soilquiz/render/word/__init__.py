"""Writes pages as Word files, with equations, tables and styles that Word can edit."""
