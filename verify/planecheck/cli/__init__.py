"""The `planecheck` command: options and printing, and nothing that Python users would miss.

Start at `app.py`, which lists the commands; most have a module of their name. A command that turns
documents into documents gets its work from `operations/`, and reads and writes through `stream.py`.
Commands import their machinery inside the function, so that `--help` is instant.
"""
