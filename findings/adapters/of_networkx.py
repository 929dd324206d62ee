import networkx as nx
from networkx.algorithms.tests.test_planar_drawing import check_edge_intersections


def is_planar(graph):
    return nx.check_planarity(graph, counterexample=True)


def draw(graph):
    embedding = nx.PlanarEmbedding()
    embedding.add_nodes_from(graph)
    embedding.set_data(graph.graph["rotation"])
    return nx.combinatorial_embedding_to_pos(embedding)


def is_plane(graph, positions):
    try:
        return check_edge_intersections(graph, positions) is None
    except nx.NetworkXException:
        return False
