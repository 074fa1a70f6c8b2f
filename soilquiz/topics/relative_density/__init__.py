"""Relative density: its mistakes, its formula, and describing a soil by it."""
