"""Claims framework."""
