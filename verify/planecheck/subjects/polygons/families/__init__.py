"""The families of polygons, rings, segments and placed graphs on which claims are checked.

Each is a `core.family.Family`, whose name and sizes are in `core/registry.py`. The listings hold
all members on a small grid, where degenerate positions are common. `floats.py` derives families
with floating-point coordinates from these. Start reading at `polygons.py`.
"""
