"""Size fractions: those of a soil's grading, and the one that a particle is in."""
