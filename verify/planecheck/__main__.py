"""The command's entry, which still names the cause where the command line cannot be imported."""

import gc
import sys

from planecheck.cli.errors import explain


def main() -> None:
    try:
        from planecheck.cli import app

        gc.freeze()  # the modules so far are no garbage, and need not be searched for any
        app.main()
    except Exception as error:
        sys.exit(explain(error))


if __name__ == "__main__":
    main()
