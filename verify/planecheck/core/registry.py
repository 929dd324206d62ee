"""The families of instances that claims range over."""

from importlib import import_module
from typing import Any

from planecheck.core.family import Family
from planemap.errors import InputError

# Each family is the attribute of its module that bears its name in capitals.
_MODULES = {
    "irreducible": "subjects.transversal.families",
    "structures": "subjects.transversal.families",
    "ternary-trees": "subjects.transversal.families",
    "four-connected": "subjects.transversal.families",
    "sizes": "core.sizes",
    "trials": "core.sizes",
    "plane": "subjects.graphs.families.plane",
    "cubic": "subjects.graphs.families.plane",
    "polyhedra": "subjects.graphs.families.plane",
    "quadrangulations": "subjects.drawings.families.quadrangulations",
    "tilings": "subjects.tilings.families",
    "polygons": "subjects.polygons.families.polygons",
    "polygons-with-holes": "subjects.polygons.families.polygons",
    "graphs": "subjects.graphs.families.abstract",
    "trees": "subjects.graphs.families.trees_and_triangulations",
    "triangulations": "subjects.graphs.families.trees_and_triangulations",
    "rings": "subjects.polygons.families.rings_and_segments",
    "segment-sets": "subjects.polygons.families.rings_and_segments",
}


def family_named(name: str) -> Family[Any]:
    if not isinstance(name, str) or name not in _MODULES:
        choices = ", ".join(other for other in _MODULES if other != "trials")
        raise InputError(f"there is no family {name!r}; choose from {choices}")
    module = import_module(f"planecheck.{_MODULES[name]}")
    family: Family[Any] = getattr(module, name.upper().replace("-", "_"))
    return family
