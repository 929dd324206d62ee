"""Choosing between the constructions and the solver, and checking what either gives."""
