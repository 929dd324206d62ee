import gc
import os

import pytest
from hypothesis import HealthCheck, settings

# The first call of a kernel may compile it, so no example has a deadline.
settings.register_profile(
    "planecheck",
    deadline=None,
    derandomize=True,
    database=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("planecheck")

# Each of the many processes that tests start would otherwise spin up a thread for each core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture
def on_file(tmp_path):
    """Run a command on a file with this name and content."""
    from support.command import invoke

    def run(command, name, content, *options):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return invoke(command, path, *options)

    return run
