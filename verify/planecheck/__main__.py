"""The command's entry, which still names the cause where the command line cannot be imported."""

import gc
import sys

from planecheck.cli.errors import explain

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def main() -> None:
    # Imports and large documents make very many objects and hardly any garbage, for which Python
    # would search over and over.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        from planecheck.cli import app

        gc.freeze()  # what was imported so far need not be searched again, not even at the exit
        app.main()
    except Exception as error:
        sys.exit(explain(error))


if __name__ == "__main__":
    main()
