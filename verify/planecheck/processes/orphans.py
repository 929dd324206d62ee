"""Keeping a helper process from outliving a killed audit."""

import os
import threading
import time
from contextlib import suppress


def end_with_parent(parent: int) -> None:
    """End this process, and all that it started, soon after its parent has gone."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        import psutil

        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
