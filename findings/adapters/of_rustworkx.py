import rustworkx


def is_planar(graph):
    return rustworkx.is_planar(rustworkx.networkx_converter(graph))
