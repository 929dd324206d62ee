"""Running claims: plans, workers, candidates, shrinking, journals and reports."""
