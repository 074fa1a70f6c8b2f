"""The hydrometer test: a particle size by Stokes' law, and the percentage finer."""
