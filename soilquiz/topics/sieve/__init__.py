"""Sieve analysis: percentages passing, the fractions, D10, D30, D60, Cu and Cc."""
