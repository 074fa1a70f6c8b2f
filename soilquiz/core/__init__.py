"""Errors, limits, exact rounding, formulas and safe file writing. Knows nothing of soil."""
