from soilquiz.core.dice import Dice

__all__ = ["Dice"]
