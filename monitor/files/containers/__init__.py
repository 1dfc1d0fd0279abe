"""First stage of reading a file: turns its bytes into sheets of raw cells."""
