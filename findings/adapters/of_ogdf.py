import ogdf

from planecheck import assume


def is_planar(graph):
    nodes = list(map(ogdf.Graph.new_node, [copy := ogdf.Graph()] * len(graph)))
    _ = [copy.new_edge(nodes[u], nodes[v]) for u, v in graph.edges]
    return ogdf.is_planar(copy)


def schnyder(graph):
    assume(len(graph) >= 3)
    nodes = list(map(ogdf.Graph.new_node, [copy := ogdf.Graph()] * len(graph)))
    _ = [copy.new_edge(nodes[u], nodes[v]) for u, v in graph.edges]
    ogdf.SchnyderLayout().call(drawing := ogdf.GraphAttributes(copy))
    return [(drawing.x(node), drawing.y(node)) for node in nodes]


def fpp(graph):
    assume(len(graph) >= 3)
    nodes = list(map(ogdf.Graph.new_node, [copy := ogdf.Graph()] * len(graph)))
    _ = [copy.new_edge(nodes[u], nodes[v]) for u, v in graph.edges]
    ogdf.FPPLayout().call(drawing := ogdf.GraphAttributes(copy))
    return [(drawing.x(node), drawing.y(node)) for node in nodes]
