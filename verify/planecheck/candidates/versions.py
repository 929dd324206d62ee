"""Finding the versions of the libraries behind a candidate, for its bug report."""

import ast
import functools
import json
import re
import sys
from contextlib import suppress
from importlib.metadata import packages_distributions, version
from pathlib import Path

from planecheck.candidates.adapters import function_text
from planecheck.candidates.candidate import Candidate

_STATED_VERSION = re.compile(r"""(?m)^__version__\b.*?["'](.+?)["']""")
_NODE_SUFFIXES = (".js", ".mjs", ".cjs", ".ts")
# The package's name in require("name"), import("@scope/name") or from "name".
_NODE_IMPORT = re.compile(r"""(?:require|import|from)\s*\(?\s*["']((?:@[\w.-]+/)?\w[\w.-]*)""")


def versions_behind(candidate: Candidate) -> list[str]:
    """The packages that the adapter imports, with versions; or else its files, with digests."""
    texts = {file: content.decode(errors="replace") for file, content in candidate.sources.items()}
    packages = _python_packages(candidate, texts)
    for file, text in texts.items():
        if file.endswith(_NODE_SUFFIXES):
            packages += _node_packages(candidate.folder / file, text)
    if packages:
        return list(dict.fromkeys(packages))
    return [
        f"{Path(key.removeprefix('digest of ')).name} with SHA-256 {digest}…"
        for key, digest in candidate.digests.items()
    ]


def _python_packages(candidate: Candidate, texts: dict[str, str]) -> list[str]:
    """Follow the imports through the user's own modules, as far as the installed libraries."""
    users_modules = {Path(file).stem: text for file, text in texts.items() if file.endswith(".py")}
    for file, text in texts.items():
        if "__init__" in file:
            users_modules[Path(file).parent.name] = text
    modules = []
    if not candidate.is_command:
        modules = _imported_modules(function_text(candidate).source)
    if not modules:
        modules = list(users_modules)
    packages = []
    for module in modules:  # the list grows as we go
        if module in users_modules:
            text = users_modules[module]
            if stated := _STATED_VERSION.search(text):
                packages.append(f"{module} {stated[1]}")
            modules += [other for other in _imported_modules(text) if other not in modules]
        elif module not in sys.stdlib_module_names and module != "planecheck":
            packages += [f"{name} {version(name)}" for name in _distributions().get(module, ())]
    return packages


def _imported_modules(text: str) -> list[str]:
    """The top-level names of the modules that Python source imports, but for relative imports."""
    names = []
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.append(node.module or "")
    return [name.partition(".")[0] for name in names]


@functools.cache
def _distributions() -> dict[str, list[str]]:
    """For each top-level module, the installed distributions that provide it."""
    return dict(packages_distributions())


def _node_packages(script: Path, text: str) -> list[str]:
    """Each package that the script imports, from the nearest `node_modules` that has it."""
    packages = []
    for name in _NODE_IMPORT.findall(text):
        for folder in script.resolve().parents:
            with suppress(OSError, ValueError, LookupError):
                package = json.loads((folder / "node_modules" / name / "package.json").read_bytes())
                packages.append(f"{name} {package['version']}")
                break
    return packages
