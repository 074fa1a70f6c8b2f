"""The frozen exam: what `generate` writes and `render`, `export` and `grade` read."""
