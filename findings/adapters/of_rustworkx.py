import rustworkx


def is_planar(G):
    return rustworkx.is_planar(rustworkx.networkx_converter(G))
