"""The built-in claims: each theorem and each promise of the manual, as a function to check.

A *claim* is a statement about every member of a family, such as all irreducible triangulations.
The function under `@claim` checks one member, the *instance*, and its docstring is the statement
that reports print. It calls planemap as a user would, and hands the answer to a judge, a checker or
a solver's model, none of which uses planemap's algorithms. An *erratum* is a claim that states a
source as printed, and is expected to be refuted.

Start with `transversal/lattice.py`. A claim may stand in any module here: `catalogue.py` finds it.
No module imports from a module of claims. What a folder's claims share is in its `facts.py`, if
anything. What all share is in `helpers.py`, and `sources.py` names the papers and manual pages.

The claims are written with a few idioms:

- A check returns `HOLDS`, or `refuted(kind, message)`: a word for programs, and a sentence.
- A `Verdict` is true if it holds. So `a() and b()` gives the first failure, and runs `b` only if
  `a` holds. The order matters, since a later check may rely on an earlier one.
- `first_failure(verdicts)` does the same for an iterable. A generator of verdicts is not resumed
  after a failure, so the code after a `yield` may rely on that verdict.
- `verdict.showing(positions=...)` adds keys to the counterexample's document, if it is a failure.
- `assume(condition)` passes over an instance about which the claim says nothing. Raising
  `UndecidedError` says that the instance is too large to judge.
- `@shared` computes a fact once for each instance, however many claims ask for it.
- `all_or_some(cases, most, what)` tries a sample if an instance has too many cases, and makes the
  report say so.
- `attempt(function, ...)` returns a refusal instead of raising it, so that a judge can test its
  reason. `equal` and `same_members` compare two answers, and name where each came from.

Solvers, SymPy and SciPy are imported inside the functions that use them, to keep start-up short.
In a `PlaneGraph`, the half-edge `h` belongs to the edge `h >> 1`, and its twin is `h ^ 1`.
"""
