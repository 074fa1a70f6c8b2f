"""Reads what a student typed, without judging it. Unreadable text raises SoilquizError."""
