"""Laboratory reports, half of which no real soil could give."""
