"""LMS imports, written from a built exam alone. `targets.export_exam` is the way in."""
