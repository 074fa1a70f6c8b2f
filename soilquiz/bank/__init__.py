"""Reads a question bank and checks that every question in it can be set."""
