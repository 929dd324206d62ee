"""Finding a tiling, or the reason or the proof that there is none.

Start with `search`, which tries one embedding after another. `embeddings` lists those that are
worth trying, `least_grid` moves a tiling to a small integer grid, and `prover` turns a no into a
proof. `marking_variables` lets claims compare the solver's model with the clauses of the proofs.
"""
