"""CSV files and workbooks, in and out: rosters, answer sheets and any other table."""
