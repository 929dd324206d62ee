"""Proves planar-graph algorithms right on every small input, or finds the smallest wrong one.

A *claim* is a statement about every member of a *family* of instances, with a function that checks
one member. An *audit* puts claims to all small members and to samples of larger ones. Start reading
at `core/claim.py`, then `claims/transversal/lattice.py` for some claims, and `auditing/runner.py`
for the audit. The manual's page on the architecture has a map of all folders.
"""

import lazy_loader

# The public names stand in `__init__.pyi`. Each is imported when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
