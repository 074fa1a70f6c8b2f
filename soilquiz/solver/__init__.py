"""Solves, draws and explains any question: the phase model together with further equations."""
