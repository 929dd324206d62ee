"""Compile `boost_driver.cpp` and `boost_job.cpp`, and time the Boost Graph Library with them."""

import resource
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import numpy.typing as npt

from harness import run_program, skip
from planemap.graph.plane_graph import PlaneGraph

_FOLDER = tempfile.TemporaryDirectory(prefix="planecheck-boost-")


@cache
def boost_is_available() -> bool:
    """If it is not, this prints a notice."""
    compiler = shutil.which("c++")
    probe = {"input": b"#include <boost/graph/adjacency_list.hpp>", "capture_output": True}
    if compiler is None or subprocess.run([compiler, "-E", "-xc++", "-"], **probe).returncode:
        skip("Boost", "apt-get install g++ libboost-graph-dev")
        return False
    return True


@cache
def _compiled(name: str) -> Path:
    source, program = Path(__file__).with_name(f"{name}.cpp"), Path(_FOLDER.name, name)
    flags = "-O3", "-DNDEBUG", "-DBOOST_ALLOW_DEPRECATED_HEADERS", "-std=c++17"
    subprocess.run(["c++", *flags, source, "-o", program], check=True)
    return program


def whole_job(table: Path, document: Path) -> tuple[float, float]:
    """The seconds and megabytes of reading, embedding, drawing and writing."""
    _deepen_stack()
    return run_program([_compiled("boost_job"), table, document])


def chrobak_payne_seconds(graph: PlaneGraph, repeats: int = 3) -> float:
    """Canonical ordering and drawing of a triangulated 4-gon, made maximal by an outer diagonal."""
    origin = np.append(graph.origin, [0, 0])
    following = np.append(graph.next_at_vertex, [0, 0])
    outer = graph.face_walk(graph.outer_half_edge)
    for new, side in enumerate((0, 2), len(graph.origin)):
        origin[new], following[new] = origin[outer[side]], outer[side]
        following[outer[side - 1] ^ 1] = new
    seconds, width = _run("draw", repeats, origin, following, graph.first_half_edge)
    if width != 2 * graph.vertex_count - 4:
        raise RuntimeError(f"Boost's drawing has width {width}, not 2n − 4")
    return seconds


def crossing_test_seconds(
    graph: PlaneGraph, coordinates: npt.NDArray[np.int64], repeats: int = 3
) -> tuple[float, bool]:
    """The time of `is_straight_line_drawing`, and its answer. It stops early when it says no."""
    arrays = graph.origin, graph.next_at_vertex, graph.first_half_edge, coordinates
    seconds, accepted = _run("check", repeats, *arrays)
    return seconds, bool(accepted)


def _run(task: str, repeats: int, *arrays: npt.NDArray[np.integer]) -> tuple[float, int]:
    sizes = [len(arrays[2]), len(arrays[0])]
    data = b"".join(np.asarray(array, np.int32).tobytes() for array in (sizes, *arrays))
    runs = []
    for _ in range(repeats):
        output = subprocess.check_output(
            [_compiled("boost_driver"), task], input=data, preexec_fn=_deepen_stack
        )
        seconds, answer = output.split()
        runs.append((float(seconds), int(answer)))
    return min(runs)


def _deepen_stack() -> None:
    """Boost recurses on the size of the graph."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))
