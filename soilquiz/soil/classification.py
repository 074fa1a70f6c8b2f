from soilquiz.topics.relative_density.bands import DENSITY_BANDS
from soilquiz.topics.texture.classes import texture_class

__all__ = ["DENSITY_BANDS", "texture_class"]
