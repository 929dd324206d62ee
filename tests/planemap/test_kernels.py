import os
import subprocess
import sys
from itertools import product

import numpy as np
import pytest

from planemap import kernels

HELPER = (
    "from planemap.kernels import subroutine\n@subroutine\ndef step(x):\n    return x + {step}\n"
)
MAIN = """
import os, resource, sys
import numpy as np
from helper import step
from planemap.kernels import kernel

@kernel
def stepped(values):
    return step(len(values))

if size := int(os.environ.get("LARGEST_FILE", 0)):
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))
print(stepped(np.zeros(int(sys.argv[1]))), "numba" in sys.modules)
"""


def run(folder, size, step=1, prelude="", **environment):
    (folder / "helper.py").write_text(HELPER.format(step=step))
    (folder / "main.py").write_text(prelude + MAIN)
    environment = (
        os.environ | {"PLANEMAP_KERNELS": "", "PYTHONDONTWRITEBYTECODE": "1"} | environment
    )
    command = [sys.executable, "main.py", str(size)]
    return subprocess.check_output(command, cwd=folder, env=environment, text=True).strip()


def test_a_small_input_never_imports_the_compiler(tmp_path):
    assert run(tmp_path, 10) == "11 False"


def test_the_cache_notices_a_change_in_another_file(tmp_path):
    assert run(tmp_path, 100_000) == "100001 True"
    assert list(tmp_path.glob("__pycache__/*.nbi"))
    assert run(tmp_path, 100_000, step=2) == "100002 True"


def test_without_a_writable_cache_it_still_compiles(tmp_path):
    # A file in place of a folder stops even a user who may write everywhere.
    (blocked := tmp_path / "__pycache__").touch()
    environment = {"HOME": str(blocked), "XDG_CACHE_HOME": str(blocked), "NUMBA_CACHE_DIR": ""}
    assert run(tmp_path, 100_000, **environment) == "100001 True"


def test_on_a_full_disk_it_still_compiles(tmp_path):
    assert run(tmp_path, 100_000, LARGEST_FILE="100") == "100001 True"


def test_with_the_compiler_switched_off_it_is_interpreted(tmp_path):
    assert run(tmp_path, 100_000, NUMBA_DISABLE_JIT="1") == "100001 True"


def test_with_a_broken_compiler_it_is_interpreted(tmp_path):
    (tmp_path / "numba.py").write_text("raise OSError('cannot load libllvmlite')")
    assert run(tmp_path, 100_000) == "100001 False"


CHANGED_NUMBAS = {
    "a class is gone": "del numba.core.caching.CompileResultCacheImpl",
    "a property is gone": "del numba.core.caching.Cache.cache_path",
    "the checksum is ignored": (
        "initialise = numba.core.caching.Cache.__init__\n"
        "def without_it(self, function):\n"
        "    self._impl_class = numba.core.caching.CompileResultCacheImpl\n"
        "    initialise(self, function)\n"
        "numba.core.caching.Cache.__init__ = without_it"
    ),
}


@pytest.mark.parametrize("change", CHANGED_NUMBAS)
def test_if_the_internals_of_the_cache_change_it_compiles_without_one(tmp_path, capfd, change):
    prelude = f"import numba.core.caching\n{CHANGED_NUMBAS[change]}\n"
    assert run(tmp_path, 100_000, prelude=prelude) == "100001 True"
    assert not list(tmp_path.glob("__pycache__/*.nbi"))
    assert "another cache" in capfd.readouterr().err


def _next(x):
    return x + 1


def _flip_a_bit_of_the_code(content):
    at = content.index(b"cpython")
    return content[:at] + b"b" + content[at + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        *product(
            ["nbi", "nbc"], [lambda _: b"", lambda content: content[:-20], lambda _: b"garbage"]
        ),
        ("nbc", _flip_a_bit_of_the_code),
    ],
)
def test_a_damaged_cache_is_compiled_anew_and_mended(tmp_path, monkeypatch, suffix, damage):
    def comes_from_the_cache():
        compiled = kernels._jit.__wrapped__(_next).function
        assert compiled(1) == 2
        return bool(compiled.stats.cache_hits)

    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    assert not comes_from_the_cache()
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]


def test_without_the_quick_way_to_load_the_cache_still_serves(tmp_path, monkeypatch):
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    assert kernels._jit.__wrapped__(_next).function(1) == 2
    monkeypatch.delattr("numba.core.runtime.rtsys")
    again = kernels._jit.__wrapped__(_next).function
    assert again(1) == 2
    assert again.stats.cache_hits


def test_options_that_numba_does_not_know_are_left_out(monkeypatch):
    assert kernels._options_to_skip_wrappers(is_callee=True)
    monkeypatch.setattr("numba.core.cpu.CPUTargetOptions", object)
    assert kernels._options_to_skip_wrappers(is_callee=True) == {}


def test_a_kernel_is_compiled_once_its_patience_is_spent(monkeypatch):
    monkeypatch.setattr(kernels, "_patience_seconds", 0)
    monkeypatch.setattr(kernels, "_FORCED", None)
    compilable = kernels._Compilable(lambda values: "compiled")
    monkeypatch.setattr(kernels, "_jit", lambda function: compilable)
    function = kernels.kernel(lambda values: "interpreted")
    assert [function(np.zeros(1)) for _ in range(2)] == ["interpreted", "compiled"]
