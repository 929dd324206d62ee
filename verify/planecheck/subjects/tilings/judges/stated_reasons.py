"""The judge of a `reason` as a document states it: in words alone, and perhaps someone else's."""

import re
from collections.abc import Iterable
from dataclasses import replace

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.subjects.graphs.judges.embeddings import judge_rotation
from planecheck.subjects.tilings.judges.answers import Search, judge_no_tiling
from planecheck.subjects.tilings.judges.reasons import (
    PART_AT_FAULT,
    HasMarking,
    is_true_cause,
    refuted_reason,
)
from planecheck.verdict import HOLDS, UndecidedError, Verdict, Witness
from planemap.errors import NotPlanarError
from planemap.graph.plane_graph import PlaneGraph, Vertex

# A name in quotes. A quote that follows a letter is an apostrophe.
_QUOTED_NAME = re.compile(r"""(?<!\w)(?:'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")""")
_PLACEHOLDER = re.compile(r"\x00(\d+);")


def judge_stated_reason(
    graph: GivenGraph, reason: str, search: Search, has_marking: HasMarking
) -> Verdict:
    """Judge that the cause which the text gives is true of the graph, and of the tiles it quotes.

    Raises `UndecidedError` if the text is not understood.
    """
    untrue = refuted_reason(Witness("", reason))
    names = _QuotedNames(graph.vertices)
    words = names.hide(reason).lower()
    if re.search("not planar|non-?planar", words):
        return untrue if _is_planar(graph) else HOLDS
    if PART_AT_FAULT in words:
        # The rest of the text is about this part.
        about_part, _, words = words.partition(PART_AT_FAULT)
        part = names.vertices_in(about_part)
        if part is None:
            raise UndecidedError("it does not name its part in full")
        graph = read_graph([edge for edge in graph.edges if set(edge) <= set(part)])
        if set(graph.vertices) != set(part) or not judge_no_tiling(graph, search):
            return untrue
    if "with the outer face" in words:
        # Only the first of several reasons is judged, for the outer face that it names.
        first_reason = words.split("with the outer face")[1]
        about_face, _, words = first_reason.partition(":")
        graph = replace(graph, outer=graph.outer or names.vertices_in(about_face) or ())
    # A face that is "no simple cycle" is named before those words, and the tile at fault after.
    _, _, about_tiles = words.rpartition("no simple cycle")
    is_true = is_true_cause(graph, words, names.vertices_in(about_tiles), has_marking)
    if is_true is None:
        raise UndecidedError("it is none of those in the manual")
    return HOLDS if is_true else untrue


class _QuotedNames:
    """Hides the quoted names in a text behind numbers, so that none can pass for a cause."""

    def __init__(self, vertices: Iterable[Vertex]) -> None:
        self._by_name = {repr(v): v for v in vertices}
        self._hidden: list[Vertex] = []

    def hide(self, text: str) -> str:
        return _QUOTED_NAME.sub(self._placeholder_for, text.replace("\0", ""))

    def _placeholder_for(self, match: re.Match[str]) -> str:
        name = match[0]
        no_vertex = (name,)  # The vertices of a document are strings.
        self._hidden.append(self._by_name.get(name, no_vertex))
        return f"\0{len(self._hidden) - 1};"

    def vertices_in(self, words: str) -> tuple[Vertex, ...] | None:
        """Return the vertices that these words name, or None if the list is empty or cut short."""
        vertices = tuple(self._hidden[int(number)] for number in _PLACEHOLDER.findall(words))
        is_cut_short = ", ..." in words
        return None if is_cut_short or not vertices else vertices


def _is_planar(graph: GivenGraph) -> bool:
    """Test planarity with `PlaneGraph`, and check the certificate that comes with either answer."""
    try:
        plane = PlaneGraph.from_edges(graph.edges, vertices=graph.vertices)
    except NotPlanarError as error:
        if check_kuratowski(graph, error.kuratowski):
            return False
    else:
        if judge_rotation(graph.bare(), plane.rotation):
            return True
    raise UndecidedError("a bug in planecheck: its planarity test has no certificate")
