"""The Proctor test: its curve and peak, air-voids lines, field control and energy."""
