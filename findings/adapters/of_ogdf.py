import ogdf

from planecheck import assume


def is_planar(G):
    nodes = list(map(ogdf.Graph.new_node, [graph := ogdf.Graph()] * len(G)))
    _ = [graph.new_edge(nodes[u], nodes[v]) for u, v in G.edges]
    return ogdf.is_planar(graph)


def schnyder(G):
    assume(len(G) >= 3)
    nodes = list(map(ogdf.Graph.new_node, [graph := ogdf.Graph()] * len(G)))
    _ = [graph.new_edge(nodes[u], nodes[v]) for u, v in G.edges]
    ogdf.SchnyderLayout().call(drawing := ogdf.GraphAttributes(graph))
    return [(drawing.x(node), drawing.y(node)) for node in nodes]


def fpp(G):
    assume(len(G) >= 3)
    nodes = list(map(ogdf.Graph.new_node, [graph := ogdf.Graph()] * len(G)))
    _ = [graph.new_edge(nodes[u], nodes[v]) for u, v in G.edges]
    ogdf.FPPLayout().call(drawing := ogdf.GraphAttributes(graph))
    return [(drawing.x(node), drawing.y(node)) for node in nodes]
