import mapbox_earcut
import numpy as np


def triangulate(rings):
    ends = np.cumsum([len(ring) for ring in rings], dtype=np.uint32)
    return mapbox_earcut.triangulate_float64(np.concatenate(rings, dtype=float), ends)
