"""The definitions of the families that have drawing methods of their own."""

from planecheck.claims.framework.definitions.definition import Definition
from planecheck.claims.framework.definitions.graphs import BY_FLIPS, code_up_to_reflection
from planecheck.subjects.drawings.families import four_connected_plane, quadrangulations
from planecheck.subjects.graphs.models import counts, membership
from planecheck.subjects.graphs.models.second_generator import connected_graphs, outer_face_codes
from planecheck.subjects.transversal.models.second_generator import rooted_code

QUADRANGULATIONS = Definition(
    family=quadrangulations.QUADRANGULATIONS,
    members="rooted simple quadrangulation with n vertices",
    source="The formula for OEIS A000139",
    ceiling=12,
    is_member=lambda graph: membership.is_quadrangulation(graph.rotation),
    code=rooted_code,
    second_generator=lambda n: counts.count_irreducible(n - 3),
    varied_at=6,
)

FOUR_CONNECTED_PLANE = Definition(
    family=four_connected_plane.FOUR_CONNECTED_PLANE,
    members="4-connected plane graph with n vertices and each outer face that is no triangle, "
    "up to reflection,",
    source=BY_FLIPS,
    ceiling=12,
    is_member=lambda graph: len(graph.outer) > 3 and membership.is_connected(graph.rotation, k=4),
    code=code_up_to_reflection,
    second_generator=lambda n: outer_face_codes(connected_graphs(n, k=4), reflect=True, sides=4),
)
