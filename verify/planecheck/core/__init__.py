"""The two notions on which every audit rests: claims and families.

A *family* lists the *members* of each size, samples larger ones, and proposes smaller ones in place
of a counterexample. A member that is put to a claim is an *instance*. A *claim* is a statement
about every member of a family, and its *check* is the function that tries it on one.

Start at `claim.py` and `family.py`. `registry.py` declares our own families, whose code lies in
`subjects/`, and `context.py` has all that a check can depend on besides its instance.
"""
