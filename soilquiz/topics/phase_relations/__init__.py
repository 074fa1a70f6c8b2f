"""Phase relations. Their quantities are in every question, through `soilquiz.soil`."""
