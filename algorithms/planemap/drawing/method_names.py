"""The names of the drawing methods. They stand alone, so that `--help` need not import NumPy."""

from enum import StrEnum


class Method(StrEnum):
    """The name of a drawing method. `methods.METHODS` has the construction for each."""

    AUTO = "auto"
    TRANSVERSAL = "transversal"
    COMPACT = "compact"
    TIGHT = "tight"
    QUADRANGULATION = "quadrangulation"
    TREE = "tree"
    SCHNYDER = "schnyder"
    FARY = "fary"
    RECTANGULAR = "rectangular"  # a rectangle for each vertex, where the others give a point
