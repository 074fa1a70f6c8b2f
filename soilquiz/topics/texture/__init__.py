"""The USDA texture of a soil, from its percentages of sand, silt and clay."""
