from soilquiz.generate.formula_sheet import formula_sheet

__all__ = ["formula_sheet"]
