"""The families of instances that claims range over."""

from importlib import import_module
from typing import Any

from planecheck.families.family import Family
from planemap.errors import InputError

# Each family is the attribute of its module that bears its name in capitals.
_MODULES = {
    "irreducible": "transversal",
    "structures": "transversal",
    "ternary-trees": "transversal",
    "four-connected": "transversal",
    "sizes": "sizes",
    "trials": "sizes",
    "plane": "plane_graphs",
    "cubic": "plane_graphs",
    "polyhedra": "plane_graphs",
    "quadrangulations": "quadrangulations",
    "tilings": "tilings",
    "polygons": "polygons",
    "polygons-with-holes": "polygons",
    "graphs": "graphs",
    "trees": "extremes",
    "triangulations": "extremes",
    "rings": "degenerate",
    "segment-sets": "degenerate",
}


def family_named(name: str) -> Family[Any]:
    if not isinstance(name, str) or name not in _MODULES:
        choices = ", ".join(other for other in _MODULES if other != "trials")
        raise InputError(f"there is no family {name!r}; choose from {choices}")
    module = import_module(f"{__name__}.{_MODULES[name]}")
    family: Family[Any] = getattr(module, name.upper().replace("-", "_"))
    return family
