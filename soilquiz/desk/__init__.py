"""The lecturer's pages: the jobs of the command line, on the same files, in a browser."""
