"""Reading polygons, and lists of segments.

A *ring* is a closed list of corners. A polygon is its outer ring, and then one ring for each hole.
Many formats repeat the first corner at the end of a ring; the readers drop that *closing point*.

`geojson_wkt.py` reads the formats that spell out their rings; start there. `coordinate_lists.py`
reads tables of numbers, in which the rings and the columns have to be guessed.
"""
