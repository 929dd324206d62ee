"""Each theorem as a claim: planemap against the models and checkers."""
