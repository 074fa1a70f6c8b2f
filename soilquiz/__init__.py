"""Randomised soil mechanics exams."""
