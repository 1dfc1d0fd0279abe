"""The command line: parses arguments, calls the application layer and prints the result."""
