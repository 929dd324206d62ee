import planarity


def is_planar(G):
    return planarity.is_planar(G) or (False, planarity.kuratowski_edges(G))
