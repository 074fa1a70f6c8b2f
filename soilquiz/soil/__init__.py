"""The phase model, units, worked steps and classification. Knows nothing of quizzes."""
