"""Plane graphs: the data type, embedding, connectivity, canonical forms, augmentation."""
