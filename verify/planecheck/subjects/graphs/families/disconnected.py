"""Two or more plane graphs side by side. They lose their outer faces, so some come repeatedly."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, pairwise, product
from random import Random

from planecheck.core.registry import declared
from planecheck.subjects.graphs.families.plane import PLANE
from planemap.graph.plane_graph import PlaneGraph


def _union(components: Iterable[PlaneGraph]) -> PlaneGraph:
    rotation: dict[int, list[int]] = {}
    for component in components:
        shift = len(rotation)
        rotation |= {v + shift: [u + shift for u in us] for v, us in component.rotation.items()}
    return PlaneGraph.from_rotation(rotation)


def _instances(size: int, part: int, parts: int) -> Iterator[PlaneGraph]:
    for count in range(2, size + 1):
        for *small, large in combinations_with_replacement(range(1, size), count):
            if sum(small) + large == size:
                choices = [PLANE.instances(few, 0, 1) for few in small]
                yield from map(_union, product(*choices, PLANE.instances(large, part, parts)))


def _sample(size: int, random: Random) -> PlaneGraph:
    assert PLANE.sample
    cuts = sorted(random.sample(range(1, size), random.randint(1, min(size - 1, 5))))
    return _union(PLANE.sample(end - start, random) for start, end in pairwise([0, *cuts, size]))


def _smaller(graph: PlaneGraph) -> Iterator[PlaneGraph]:
    for gone in graph.vertices:
        rest = {v: [u for u in ring if u != gone] for v, ring in graph.rotation.items()}
        del rest[gone]
        if (reduced := PlaneGraph.from_rotation(rest)).component.any():
            yield reduced


DISCONNECTED = replace(
    PLANE,
    **declared("disconnected"),
    instances=_instances,
    estimate=lambda size: PLANE.estimate(size - 1),
    sample=_sample,
    hard_shapes=None,
    smaller=_smaller,
    is_representative=None,
)
