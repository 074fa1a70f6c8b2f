"""Reads Markdown and TeX into small trees, and writes those as HTML, plain text or Typst."""
