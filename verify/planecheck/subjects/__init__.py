"""What the verifier knows about each subject, apart from the claims that are made about it.

The subjects are `graphs`, `polygons`, `transversal`, `drawings` and `tilings`. Each builds only on
those before it in this list, and defines its terms in its own docstring. A subject has up to five
kinds of code, each kind in one file or one folder:

- *Engines* find answers for users, with the algorithms of `planemap` or with a solver.
- *Families* list and sample the inputs on which claims and candidates are tried.
- *Judges* take a question and an answer, and return a verdict.
- *Models* work out the truth a second time, straight from the definitions: with a solver, by brute
  force, or by following every choice. Claims compare the algorithms with them.
- *Proofs* are the encodings and rules by which a stored proof is replayed, without a solver.

A kind imports only from the kinds after it, and models and proofs not from each other. Judges,
models and proofs never call the algorithms of `planemap`, so that a fault there cannot hide itself.
The one exception is its planarity test, whose answer they check before they use it.

There is one judge for each role, which is the job that a candidate does, such as drawing a graph.
That judge serves our own claims, a stranger's candidate and `planecheck check` alike. It gets the
question as it was asked, and the answer as plain data: mappings, tuples and numbers. It never asks
the answer which graph it belongs to or how large it is, because a wrong answer could then pass as
the right answer to another question.

Start with `transversal`, which has all five kinds in short files.
"""
