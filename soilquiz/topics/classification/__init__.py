"""Engineering classification: the USCS, IS 1498 and AASHTO."""
