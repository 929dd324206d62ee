"""CP-SAT and SymPy models, written from the definitions."""
