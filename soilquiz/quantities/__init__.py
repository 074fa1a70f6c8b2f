"""Quantities, their units, and values as people write them. Knows nothing of phases."""
