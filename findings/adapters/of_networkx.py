import networkx as nx
from networkx.algorithms.tests.test_planar_drawing import check_edge_intersections


def is_planar(G):
    return nx.check_planarity(G, counterexample=True)


def draw(G):
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(G)
    embedding.set_data(G.graph["rotation"])
    return nx.combinatorial_embedding_to_pos(embedding)


def is_plane(G, positions):
    try:
        return check_edge_intersections(G, positions) is None
    except nx.NetworkXException:
        return False
