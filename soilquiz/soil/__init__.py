"""The linear phase model and its textbook relations. Knows nothing of quizzes."""
