"""Planar-graph algorithms: transversal structures, grid drawings, polygons and tilings.

This package constructs, and knows nothing of `planecheck`, which judges it. Start reading at
`graph/plane_graph.py`, the data type on which all else works, and then at the subject that
you want: `transversal`, `drawing`, `polygons` or `tilings`. `generate` lists and samples
inputs, `formats` reads and writes them, and `pictures` shows them.
"""

import lazy_loader

# The public names stand in `__init__.pyi`. Each is imported when it is first used.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
