"""What a bug report says of the candidate: its adapter's text, and the versions behind it."""

import ast
import builtins
import functools
import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import packages_distributions, version
from pathlib import Path

from planecheck.candidates.candidate import Candidate

_LONGEST_ADAPTER = 40  # lines; a longer text is the library itself, which its maintainers have
_DEFINITIONS = ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom
_REQUIRED = re.compile(r"""(?:require|import|from)\s*\(?\s*["']((?:@[\w.-]+/)?\w[\w.-]*)""")


def function_text(candidate: Candidate) -> tuple[str, str]:
    """Python that defines or imports the function, and what to call then."""
    module, _, name = candidate.name.rpartition(":")
    with suppress(SyntaxError, ValueError, LookupError):
        excerpt, called = _of_function(candidate) if candidate.pickled else _of_module(candidate)
        if excerpt.count("\n") < _LONGEST_ADAPTER:
            return excerpt, called
    if not all(map(str.isidentifier, name.split("."))):
        return f"function = ...  # {name} in {module}, whose text is not at hand", "function"
    module = Path(module).stem if module.endswith(".py") else module
    return f"from {module} import {name.partition('.')[0]}", name


def script_of(candidate: Candidate) -> Iterator[tuple[str, str]]:
    """The name and the text of each short file that a command names."""
    for name, content in candidate.sources.items():
        if b"\0" not in content and content.count(b"\n") < _LONGEST_ADAPTER:
            shown = Path(name).name if Path(name).is_absolute() else name
            yield shown, content.decode(errors="replace").rstrip()


def versions_behind(candidate: Candidate) -> list[str]:
    """The packages that the adapter imports. Failing those, the digests of the user's files."""
    texts = {name: text.decode(errors="replace") for name, text in candidate.sources.items()}
    modules = [] if candidate.is_command else _imported(function_text(candidate)[0])
    own = {Path(name).stem: text for name, text in texts.items() if name.endswith(".py")}
    own |= {Path(name).parent.name: text for name, text in texts.items() if "__init__" in name}
    found = []
    for module in (modules := modules or list(own)):
        if module in own:
            stated = re.search(r"""(?m)^__version__\b.*?["'](.+?)["']""", own[module])
            found += [f"{module} {stated[1]}"] if stated else []
            modules += [other for other in _imported(own[module]) if other not in modules]
        elif module not in (*sys.stdlib_module_names, "planecheck"):
            found += (f"{name} {version(name)}" for name in _distributions().get(module, ()))
    for name, text in texts.items():
        if name.endswith((".js", ".mjs", ".cjs", ".ts")):
            found += _node_packages(candidate.folder / name, text)
    files = candidate.digests.items()
    digests = [f"{Path(of.removeprefix('digest of ')).name} with SHA-256 {d}…" for of, d in files]
    return list(dict.fromkeys(found)) or digests


@functools.cache
def _distributions() -> dict[str, list[str]]:
    return dict(packages_distributions())


def _node_packages(script: Path, text: str) -> Iterator[str]:
    for name in _REQUIRED.findall(text):
        for folder in script.resolve().parents:
            with suppress(OSError, ValueError, LookupError):
                package = json.loads((folder / "node_modules" / name / "package.json").read_bytes())
                yield f"{name} {package['version']}"
                break


def _imported(text: str) -> list[str]:
    names = []
    with suppress(SyntaxError, ValueError):
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                names += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.append(node.module or "")
    return [name.partition(".")[0] for name in names]


def _of_module(candidate: Candidate) -> tuple[str, str]:
    """What importing the name runs, without unused definitions and without assumptions."""
    module, _, name = candidate.name.rpartition(":")
    wanted = Path(module).name if module.endswith(".py") else f"{module}.py"
    [text] = (text for file, text in candidate.sources.items() if Path(file).name == wanted)
    body = _without_assumptions(text).body
    kept = _needed(body, {name.partition(".")[0]}, set(filter(_has_effects, body)))
    return "\n".join(ast.unparse(top) for top in body if top in kept), name


def _of_function(candidate: Candidate) -> tuple[str, str]:
    """A function object's text. Its file may be the very script that runs the audit."""
    file, line, name = candidate.origin or ("", 0, "")
    module = _without_assumptions(candidate.sources[file])
    [function] = (
        node
        for node in ast.walk(module)
        if isinstance(node, ast.FunctionDef | ast.Lambda)
        and getattr(node, "name", "<lambda>") == name
        and line in (part.lineno for part in (node, *getattr(node, "decorator_list", ())))
    )
    holder = next(top for top in module.body if function in ast.walk(top))
    local = _bound(holder, inside=True) - _bound(function, inside=True)
    if holder is not function and local & _used(function):
        raise LookupError  # a closure
    kept = _needed([top for top in module.body if top is not holder], _used(function), set())
    is_named = isinstance(function, ast.FunctionDef)
    text = "function = " * (not is_named) + ast.unparse(function)
    order = (top for top in module.body if top in (*kept, holder))
    lines = (text if top is holder else ast.unparse(top) for top in order)
    return "\n".join(lines), name if is_named else "function"


def _needed(body: list[ast.stmt], names: set[str], kept: set[ast.stmt]) -> set[ast.stmt]:
    """These statements, and all on which they and the names rest."""
    more = [*kept, *(top for top in body if getattr(top, "module", "") == "__future__")]
    while True:
        kept, names = kept.union(more), names.union(*map(_used, more))
        if not (more := [top for top in body if top not in kept and _bears_on(top, names, body)]):
            break
    if any(isinstance(node, ast.ImportFrom) and node.level for node in kept):
        raise LookupError  # a part of a package
    return kept


def _has_effects(statement: ast.stmt) -> bool:
    """Whether it may do more than give names their values, and is no part of a script."""
    if isinstance(statement, ast.Assign | ast.AnnAssign | ast.Expr):
        is_plain = _bound(statement) or isinstance(statement.value, ast.Constant)
        return not is_plain and not _used(statement) & {"print", "planecheck"}
    return not (isinstance(statement, _DEFINITIONS) or _is_main(statement))


def _is_main(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__main__" in ast.unparse(statement.test)


def _bears_on(statement: ast.stmt, names: set[str], body: list[ast.stmt]) -> bool:
    """Whether it gives one of the names its value, or sets up what one of them stands for."""
    if not _has_effects(statement):
        return not _is_main(statement) and bool(_bound(statement) & (names | {"*"}))
    called = (top for top in body if getattr(top, "name", None) in _used(statement))
    touched = _used(statement).union(_bound(statement), *map(_used, called))
    return bool(touched & names - set(vars(builtins)))


def _bound(statement: ast.AST, *, inside: bool = False) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef) and not inside:
        return {statement.name}
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.alias):
            names.add((node.asname or node.name).partition(".")[0])
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.arg | ast.FunctionDef):
            names.add(node.arg if isinstance(node, ast.arg) else node.name)
    return names


def _used(statement: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}


def _without_assumptions(text: bytes) -> ast.Module:
    module = ast.parse(text)
    aliases = (node for node in ast.walk(module) if isinstance(node, ast.alias))
    _WithoutAssumptions({a.asname for a in aliases if a.name == "assume"}).visit(module)
    return module


class _WithoutAssumptions(ast.NodeTransformer):
    """The input of a report has passed them. An import of several modules is taken apart."""

    def __init__(self, aliases: set[str | None]) -> None:
        self._names = {"assume", *aliases}

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        called = ast.unparse(node.value.func) if isinstance(node.value, ast.Call) else ""
        return None if called.rpartition(".")[2] in self._names else node

    def visit_Import(self, node: ast.Import) -> list[ast.Import]:
        return [ast.copy_location(ast.Import([alias]), node) for alias in node.names]

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        if getattr(node, "body", None) == []:
            vars(node)["body"] = [ast.Pass()]
        return node
