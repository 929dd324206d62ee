"""Finding proofs. Nothing here is trusted: each is replayed before it is written."""
