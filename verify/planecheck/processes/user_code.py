"""A user's own modules: loading code from them, and telling them from installed libraries.

Loading also gives *digests* of the user's files, by which a journal notices that they changed.
"""

import hashlib
import importlib.util
import sys
import sysconfig
import traceback
from collections.abc import Callable, Iterable, Mapping
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

import cloudpickle

import planecheck
import planemap
from planecheck.claims.catalogue import claims_in, is_built_in
from planecheck.core.claim import Claim, recording_claims
from planecheck.processes.calls import function_named
from planecheck.processes.environment_faults import describe_error, is_interruption
from planemap.errors import InputError

_file_of_claim: WeakKeyDictionary[Claim, Path] = WeakKeyDictionary()


def load_claims(file: Path) -> tuple[list[Claim], dict[str, str]]:
    """The claims of a Python file, and digests of it and of the user's modules that it imports."""
    modules_before = set(sys.modules)
    module = _empty_module_for(file)
    modules_before.discard(module.__name__)  # a file that is loaded again gets its digest again
    for folder in [str(file.resolve().parent), str(Path.cwd())]:
        if folder not in sys.path:
            sys.path.append(folder)
    made = _run_claims_file(file, module)
    users_claims = [claim for claim in made if not is_built_in(claim)]
    claims = list(dict.fromkeys(users_claims + claims_in(module)))
    if not claims:
        raise InputError(f"{file} holds no claim; mark a function with @planecheck.claim(...)")
    for claim in claims:
        _file_of_claim[claim] = file.resolve()
    return claims, _register_new_modules(modules_before)


def file_of(claim: Claim) -> Path | None:
    """The file from which `load_claims` took a claim."""
    return _file_of_claim.get(claim)


def load_function(name: str) -> tuple[Callable[..., Any], dict[str, str]]:
    """The function `module:function`, and digests of the user's modules that it needs."""
    if not is_function_name(name):
        raise InputError(f"a function is named as module:function; got {name!r}")
    sys.path.insert(0, str(Path.cwd()))
    modules_before = set(sys.modules)
    try:
        with redirect_stdout(sys.stderr):
            function = function_named(name)
    except BaseException as error:
        if is_interruption(error):
            raise
        raise InputError(f"cannot load {name}: {describe_error(error)}") from None
    return function, _register_new_modules(modules_before)


def is_function_name(name: str) -> bool:
    """Whether the name has the form `module:function`."""
    module, _, function = name.rpartition(":")
    return bool(module and function)


def users_sources(files: Iterable[str]) -> dict[str, bytes]:
    """The contents of those files that exist, and belong neither to a library nor to us."""
    installed = [sysconfig.get_path(key) for key in ("stdlib", "purelib", "platlib")]
    installed += [*planemap.__path__, *planecheck.__path__]
    sources = {}
    for file in files:
        path = Path(file)
        if "site-packages" in path.parts or any(path.is_relative_to(top) for top in installed):
            continue
        if path.is_file():
            sources[file] = path.read_bytes()
    return sources


def digests(sources: Mapping[str, bytes]) -> dict[str, str]:
    """Each file's digest, under the key by which a journal names it."""
    return {f"digest of {path}": digest(content) for path, content in sources.items()}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def _empty_module_for(file: Path) -> ModuleType:
    """A module in `sys.modules` for a claims file, under a name that no other file gets."""
    if not file.is_file():
        raise InputError(f"there is no claims file {file}")
    name = f"_claims_{digest(str(file.resolve()).encode())}"
    spec = importlib.util.spec_from_file_location(name, file)
    if spec is None or spec.loader is None:
        raise InputError(f"{file} is not a Python file")
    module = importlib.util.module_from_spec(spec)
    sys.modules[name] = module
    return module


def _run_claims_file(file: Path, module: ModuleType) -> list[Claim]:
    """Run the file's code in the module, and return every claim that it makes."""
    try:
        with redirect_stdout(sys.stderr), recording_claims(vars(module)) as made:
            # The loader would trust a bytecode file from an edit made in the same second.
            exec(compile(file.read_bytes(), file, "exec"), vars(module))
    except BaseException as error:
        if is_interruption(error):
            raise
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(file)]
        place = f"{file}, line {lines[-1]}" if lines else str(file)
        raise InputError(f"{place}: {type(error).__name__}: {error}") from None
    return made


def _register_new_modules(modules_before: set[str]) -> dict[str, str]:
    """Have the user's newly imported modules pickled with their code, and return their digests.

    A worker on another machine could not import them.
    """
    module_of_file = {}
    for name, module in sorted(sys.modules.items()):
        if name not in modules_before and getattr(module, "__file__", None):
            module_of_file[str(module.__file__)] = module
    sources = users_sources(module_of_file)
    for file in sources:
        cloudpickle.register_pickle_by_value(module_of_file[file])
    return digests(sources)
