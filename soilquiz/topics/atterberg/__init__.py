"""The liquid, plastic and shrinkage limits, and the indices that follow from them."""
