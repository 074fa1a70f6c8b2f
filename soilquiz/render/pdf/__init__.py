"""Typesets pages as PDF with Typst, which needs no TeX installation."""
