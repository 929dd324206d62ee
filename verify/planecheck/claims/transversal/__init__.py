"""Claims transversal."""
