"""Claims graphs."""
