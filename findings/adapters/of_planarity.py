import planarity


def is_planar(graph):
    return planarity.is_planar(graph) or (False, planarity.kuratowski_edges(graph))
