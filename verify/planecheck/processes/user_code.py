"""A user's own modules: loading code from them, and telling them from installed libraries."""

import hashlib
import importlib.util
import sys
import sysconfig
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import cloudpickle

import planecheck
import planemap
from planecheck.claims.catalogue import claims_in, is_built_in
from planecheck.core.claim import Claim, recording_claims
from planecheck.processes.calls import function_named
from planecheck.processes.environment_faults import described, is_interruption
from planemap.errors import InputError

_files: WeakKeyDictionary[Claim, Path] = WeakKeyDictionary()


def load_claims(file: Path) -> tuple[list[Claim], dict[str, str]]:
    """The claims of a Python file, and digests of it and of the user's modules that it imports."""
    if not file.is_file():
        raise InputError(f"there is no claims file {file}")
    name = f"_claims_{digest(str(file.resolve()).encode())}"
    spec = importlib.util.spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise InputError(f"{file} is not a Python file")
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    folders = [str(file.resolve().parent), str(Path.cwd())]
    sys.path += [folder for folder in folders if folder not in sys.path]
    before = set(sys.modules) - {name}
    try:
        with redirect_stdout(sys.stderr), recording_claims(vars(module)) as made:
            # The loader would trust a bytecode file from an edit made in the same second.
            exec(compile(file.read_bytes(), file, "exec"), vars(module))
    except BaseException as error:
        if is_interruption(error):
            raise
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(file)]
        raise InputError(f"{file}{''.join(lines[-1:])}: {type(error).__name__}: {error}") from None
    own_claims = [claim for claim in made if not is_built_in(claim)]
    if not (claims := list(dict.fromkeys(own_claims + claims_in(module)))):
        raise InputError(f"{file} holds no claim; mark a function with @planecheck.claim(...)")
    _files.update(dict.fromkeys(claims, file.resolve()))
    return claims, _send_by_value(before)


def load_function(name: str) -> tuple[Callable[..., Any], dict[str, str]]:
    """The function `module:function`, and digests of the user's modules that it needs."""
    if not all(name.rpartition(":")):
        raise InputError(f"a function is named as module:function; got {name!r}")
    sys.path.insert(0, str(Path.cwd()))
    before = set(sys.modules)
    try:
        with redirect_stdout(sys.stderr):
            function = function_named(name)
    except BaseException as error:
        if is_interruption(error):
            raise
        raise InputError(f"cannot load {name}: {described(error)}") from None
    return function, _send_by_value(before)


def _send_by_value(known_modules: set[str]) -> dict[str, str]:
    """A worker on another machine cannot import the user's new modules. Gives their digests."""
    imported = {
        loaded.__file__: loaded
        for key, loaded in sorted(sys.modules.items())
        if key not in known_modules and getattr(loaded, "__file__", None)
    }
    own = own_sources(map(str, imported))
    for path in own:
        cloudpickle.register_pickle_by_value(imported[path])
    return digests(own)


def file_of(claim: Claim) -> Path | None:
    """The file from which `load_claims` took a claim."""
    return _files.get(claim)


def own_sources(files: Iterable[str]) -> dict[str, bytes]:
    """The contents of those modules' files that belong to no installed library."""
    installed = [sysconfig.get_path(key) for key in ("stdlib", "purelib", "platlib")]
    installed += [*planemap.__path__, *planecheck.__path__]
    return {
        file: Path(file).read_bytes()
        for file in files
        if "site-packages" not in Path(file).parts
        and not any(map(Path(file).is_relative_to, installed))
        and Path(file).is_file()
    }


def digests(sources: Mapping[str, bytes]) -> dict[str, str]:
    return {f"digest of {path}": digest(content) for path, content in sources.items()}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]
