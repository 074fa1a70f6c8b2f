"""From pictures of answer grids to a file of answers. Needs the extra `soilquiz[scan]`."""
