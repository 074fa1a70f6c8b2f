from soilquiz.quantities.bands import MILLIMETRE

__all__ = ["MILLIMETRE"]
