"""The judge of a `reason` as a document states it: in words alone, and perhaps someone else's."""

import re
from dataclasses import replace

from planecheck.checkers.inputs import GivenGraph, read_graph
from planecheck.checkers.kuratowski import check_kuratowski
from planecheck.subjects.graphs.judges.embeddings import judge_rotation
from planecheck.subjects.tilings.judges.answers import Search, judge_no_tiling
from planecheck.subjects.tilings.judges.reasons import PART, HasMarking, is_true, untrue
from planecheck.verdict import HOLDS, UndecidedError, Verdict, Witness
from planemap.errors import NotPlanarError
from planemap.graph.plane_graph import PlaneGraph, Vertex

# A name in quotes; an apostrophe follows a letter.
_NAME = re.compile(r"""(?<!\w)(?:'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")""")
_NUMBERED = re.compile(r"\x00(\d+);")


def judge_stated_reason(
    graph: GivenGraph, reason: str, search: Search, has_marking: HasMarking
) -> Verdict:
    """Its cause is true of the graph, and of the tiles that it quotes. Raises `UndecidedError`."""
    vertex = {repr(v): v for v in graph.vertices}
    quoted: list[Vertex] = []

    def numbered(name: re.Match[str]) -> str:
        quoted.append(vertex.get(name[0], (name[0],)))
        return f"\0{len(quoted) - 1};"

    def names_in(words: str) -> tuple[Vertex, ...] | None:
        found = tuple(quoted[int(i)] for i in _NUMBERED.findall(words))
        return found if found and ", ..." not in words else None

    words = _NAME.sub(numbered, reason.replace("\0", "")).lower()
    if re.search("not planar|non-?planar", words):
        return untrue(Witness("", reason)) if _is_planar(graph) else HOLDS
    if PART in words:
        before, _, words = words.partition(PART)
        if (part := names_in(before)) is None:
            raise UndecidedError("it does not name its part in full")
        graph = read_graph([edge for edge in graph.edges if set(edge) <= set(part)])
        if set(graph.vertices) != set(part) or not judge_no_tiling(graph, search):
            return untrue(Witness("", reason))
    if "with the outer face" in words:
        face, _, words = words.split("with the outer face")[1].partition(":")
        graph = replace(graph, outer=graph.outer or names_in(face) or ())
    named = names_in(words.rpartition("no simple cycle")[2])
    if (verdict := is_true(graph, words, named, has_marking)) is None:
        raise UndecidedError("it is none of those in the manual")
    return HOLDS if verdict else untrue(Witness("", reason))


def _is_planar(graph: GivenGraph) -> bool:
    """Either answer comes with a certificate, which is checked."""
    try:
        plane = PlaneGraph.from_edges(graph.edges, vertices=graph.vertices)
    except NotPlanarError as error:
        if check_kuratowski(graph, error.kuratowski):
            return False
    else:
        if judge_rotation(graph.bare(), plane.rotation):
            return True
    raise UndecidedError("a bug in planecheck: its planarity test has no certificate")
