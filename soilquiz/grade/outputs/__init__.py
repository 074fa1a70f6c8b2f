"""Writes a marked class: lists, gradebook imports, a workbook and pages."""
