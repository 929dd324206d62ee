"""Reading graphs and polygons from files, and the document that holds them.

- A *document* is the JSON object that every command reads and writes. Its *fields* are its keys
  with their values.
- A *plain* value is one that JSON can hold. A *packed* value stands for a large plain one, and is
  kept in arrays.
- A *place* says where in the input something stands, as in "line 3".
- A *record* is what a reader yields: a place, and either the fields found there or an `InputError`.
- A *note* tells the user of something that a reader guessed or passed over.

Start with `document.py`, and then `reading.py`, which tells the format of an input and calls a
reader in `json/`, `tables/`, `graphs/` or `polygons/`. Writing starts in `planemap.files`.
"""
