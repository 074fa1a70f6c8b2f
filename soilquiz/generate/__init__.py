"""Draws soils from a bank and freezes them, with keys and marking data, into an exam."""
