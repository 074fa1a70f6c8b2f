"""Reads and changes bank files on behalf of people who never see their YAML."""
