"""Claims polygons."""
