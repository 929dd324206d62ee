"""What a stored proof rests on: the encodings, the rules and the replay. Nothing here searches.

A proof names variables by number, so the order in which the encodings make them is part of the
format. It depends on the vertices' names alone, and not on the order of a document's lists.
"""
