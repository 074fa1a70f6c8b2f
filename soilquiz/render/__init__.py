"""Turns a built exam into pages: HTML, PDF and figures. Never reads a bank."""
