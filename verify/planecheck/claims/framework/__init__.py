"""Claims about planecheck itself: the parts on which all other verdicts rest, and its commands.

- `listings.py` and `samples.py`: a family gives all of its members and nothing else, as said again
  in `definitions/`. Start here, since each "holds for all up to n" depends on it.
- `checkers.py`: the checkers accept sound answers and reject corrupted ones.
- `proofs.py`: the formulas and rules behind a stored proof mean what they should.
- `commands.py` and `least_grids.py`: the commands answer a document rightly.
"""
