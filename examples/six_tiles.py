"""Write every tiling of a triangle by six triangles, and prove that no marking gives another.

    python examples/six_tiles.py FOLDER [--tiles N]

`tilings.jsonl` gets the tilings with exact coordinates, for `planecheck check`. `markings.jsonl`
gets each plane graph with its stretchable markings, and `proofs/` the DIMACS and DRAT files which
show that it has no other. docs/proofs.md says what this settles.
"""

import argparse
import json
from itertools import combinations, permutations
from pathlib import Path

from planecheck import check_tiling
from planecheck.checkers.drat import replay
from planecheck.checkers.inputs import read_graph
from planecheck.checkers.rotations import components_of, neighbours_of
from planecheck.operations.proof_export import Exporter
from planecheck.solvers.glucose import refutation
from planecheck.subjects.tilings.engines.marking_variables import true_variables
from planecheck.subjects.tilings.models.equivalence import TilingCode, tiling_code
from planecheck.subjects.tilings.models.from_coordinates import contact_graph, marking_of
from planecheck.subjects.tilings.models.search import TilingSearch
from planecheck.subjects.tilings.models.skeleton import MarkedSkeleton
from planecheck.subjects.tilings.proofs.embeddings import Embedding, open_embeddings
from planecheck.subjects.tilings.proofs.markings import MarkingFormula
from planecheck.subjects.tilings.proofs.reading import read_drat
from planemap import PlaneGraph
from planemap.deadline import NO_DEADLINE
from planemap.formats.document import Document, graph_fields
from planemap.generate.tilings import triangle_tilings


def require(condition: object, fault: str) -> None:
    if not condition:
        raise SystemExit(f"failed: {fault}")


def write_tilings(tiles: int, path: Path) -> None:
    documents = (
        Document(graph_fields(each.graph) | {"triangles": each.triangles})
        for each in triangle_tilings(tiles)
    )
    path.write_text("".join(f"{document.to_json()}\n" for document in documents))


def classes_by_coordinates(path: Path) -> dict[TilingCode, int]:
    """Each tiling's class and its line. Of the file, only the triangles are read."""
    lines: dict[TilingCode, int] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        triangles = Document.from_json(line).triangles() or {}
        graph = contact_graph(triangles)
        require(check_tiling(graph, triangles), f"line {number} is no tiling")
        code = tiling_code(MarkedSkeleton(graph, marking_of(graph, triangles)))
        require(code not in lines, f"lines {lines.get(code)} and {number} are equivalent")
        lines[code] = number
    return lines


def connected_graphs(size: int) -> list[list[tuple[int, int]]]:
    """One of each class, by striking out every relabelling of each set of edges."""
    pairs = list(combinations(range(size), 2))
    seen, graphs = set(), []
    for edges in (each for count in range(len(pairs) + 1) for each in combinations(pairs, count)):
        if edges not in seen:
            for new in permutations(range(size)):
                seen.add(
                    tuple(sorted((min(new[u], new[v]), max(new[u], new[v])) for u, v in edges))
                )
            if len(components_of(neighbours_of(range(size), edges))) == 1:
                graphs.append(list(edges))
    return graphs


def code_from(embedding: Embedding, start: int) -> tuple[tuple[int, ...], ...]:
    """The rotation, with the vertices numbered as a walk from this outer angle meets them."""
    outer = embedding.outer
    first, number, code = [(outer[start - 1], outer[start])], {outer[start - 1]: 0}, []
    for v, towards in first:
        around = list(embedding.rotation[v])
        around = around[around.index(towards) :] + around[: around.index(towards)]
        for u in around:
            if u not in number:
                number[u] = len(number)
                first.append((u, v))
        code.append(tuple(number[u] for u in around))
    return tuple(code)


def plane_graphs(size: int) -> list[Embedding]:
    """Each connected plane graph with an outer face, up to relabelling and reflection."""
    classes = {}
    for edges in connected_graphs(size):
        for each in open_embeddings(read_graph(edges)):
            starts = range(len(each.outer))
            classes[min(code_from(e, i) for e in (each, each.mirrored()) for i in starts)] = each
    return list(classes.values())


def prove(embedding: Embedding, lines: dict[TilingCode, int], export: Exporter) -> dict:
    """The solver proposes the markings and the cuts. What shows them complete is the replay."""
    graph = PlaneGraph.from_rotation(embedding.rotation, outer=embedding.outer)
    search = TilingSearch(graph)
    markings = list(search)
    regions = [[graph.vertices[v] for v in region] for region in search.regions]
    formula, listed = MarkingFormula(embedding, regions), []
    for marking in markings:
        line = lines.get(tiling_code(MarkedSkeleton(graph, marking)))
        require(line, f"{embedding} has a marking that no tiling shows")
        true = true_variables(graph, marking)
        formula.require(*(-x if name in true else x for name, x in formula.named.items()))
        listed.append({"tiling": line, "true": true})
    drat = read_drat(refutation(formula, NO_DEADLINE))
    require(
        replay(formula.clauses, drat.steps, NO_DEADLINE),
        f"the proof for {embedding} does not replay",
    )
    export.next_document()
    export("markings", formula, drat.text)
    return graph_fields(graph) | {"regions": regions, "markings": listed}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--tiles", type=int, default=6, choices=range(2, 7))
    arguments = parser.parse_args()
    folder, tiles = arguments.folder, arguments.tiles
    folder.mkdir(parents=True, exist_ok=True)

    write_tilings(tiles, folder / "tilings.jsonl")
    lines = classes_by_coordinates(folder / "tilings.jsonl")
    print(f"{len(lines)} tilings by {tiles} triangles; by their coordinates no two are equivalent")

    export = Exporter(folder / "proofs")
    proved = [prove(embedding, lines, export) for embedding in plane_graphs(tiles)]
    (folder / "markings.jsonl").write_text("".join(f"{json.dumps(each)}\n" for each in proved))
    met = [marking["tiling"] for each in proved for marking in each["markings"]]
    require(len(set(met)) == len(lines), "a tiling's marking was cut off")
    print(f"{len(proved)} plane graphs have {len(met)} markings of these, and provably no other")


if __name__ == "__main__":
    main()
