"""Cutting an adapter's text out of the user's files, so that a bug report can run without them.

The excerpt of a Python adapter is a choice among the statements at the top level of its file. It
leaves out what the function does not need, and all calls of `assume`. Where no short excerpt can
stand alone, the report imports the function instead.
"""

import ast
import builtins
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from planecheck.candidates.candidate import Candidate, Origin

_LONGEST_ADAPTER = 40  # lines; a longer text is the library itself, which its maintainers have
_DEFINITIONS = ast.FunctionDef | ast.ClassDef | ast.Import | ast.ImportFrom


class FunctionText(NamedTuple):
    """Python source that defines or imports a function, and the name to call it by."""

    source: str
    name: str


def function_text(candidate: Candidate) -> FunctionText:
    """An excerpt of the adapter if there is a short one, and otherwise an import."""
    with suppress(SyntaxError, ValueError, LookupError):
        if candidate.pickled:
            excerpt = _excerpt_for_object(candidate)
        else:
            excerpt = _excerpt_for_name(candidate)
        if excerpt.source.count("\n") < _LONGEST_ADAPTER:
            return excerpt
    module, _, name = candidate.name.rpartition(":")
    if not all(part.isidentifier() for part in name.split(".")):  # a lambda, or a local function
        source = f"function = ...  # {name} in {module}, whose text is not at hand"
        return FunctionText(source, "function")
    if module.endswith(".py"):
        module = Path(module).stem
    return FunctionText(f"from {module} import {name.partition('.')[0]}", name)


def short_scripts(candidate: Candidate) -> Iterator[tuple[str, str]]:
    """The name and the text of each short text file that a command names."""
    for name, content in candidate.sources.items():
        if b"\0" not in content and content.count(b"\n") < _LONGEST_ADAPTER:
            shown_name = Path(name).name if Path(name).is_absolute() else name
            yield shown_name, content.decode(errors="replace").rstrip()


def _excerpt_for_name(candidate: Candidate) -> FunctionText:
    """The excerpt for `module:function`. It keeps whatever importing the module does besides."""
    module, _, name = candidate.name.rpartition(":")
    file_name = Path(module).name if module.endswith(".py") else f"{module}.py"
    texts = [text for file, text in candidate.sources.items() if Path(file).name == file_name]
    if len(texts) != 1:
        raise LookupError("the module's file is not known")
    body = _parse_without_assumptions(texts[0]).body
    with_effects = [statement for statement in body if _has_effects(statement)]
    needed = _needed_statements(body, {name.partition(".")[0]}, with_effects)
    lines = [ast.unparse(statement) for statement in body if statement in needed]
    return FunctionText("\n".join(lines), name)


def _excerpt_for_object(candidate: Candidate) -> FunctionText:
    """The excerpt for a function object.

    Its file may be the very script that runs the audit, so only what the function needs is kept.
    """
    if candidate.origin is None:
        raise LookupError("the function has no Python source")
    module = _parse_without_assumptions(candidate.sources[candidate.origin.file])
    function = _function_at(candidate.origin, module)
    # The statement at the top level that is the function, or has it inside.
    holder = next(statement for statement in module.body if function in ast.walk(statement))
    enclosing_names = _names_bound_within(holder) - _names_bound_within(function)
    if holder is not function and enclosing_names & _names_used(function):
        raise LookupError("the function is a closure")
    others = [statement for statement in module.body if statement is not holder]
    needed = _needed_statements(others, _names_used(function), [])
    if isinstance(function, ast.FunctionDef):
        name = function.name
        definition = ast.unparse(function)
    else:
        name = "function"
        definition = f"function = {ast.unparse(function)}"
    lines = []
    for statement in module.body:
        if statement is holder:
            lines.append(definition)
        elif statement in needed:
            lines.append(ast.unparse(statement))
    return FunctionText("\n".join(lines), name)


def _function_at(origin: Origin, module: ast.Module) -> ast.FunctionDef | ast.Lambda:
    """The one function of that name on that line. A decorated one starts at its decorator."""
    matches = []
    for node in ast.walk(module):
        if isinstance(node, ast.FunctionDef):
            name = node.name
            lines = [node.lineno, *(decorator.lineno for decorator in node.decorator_list)]
        elif isinstance(node, ast.Lambda):
            name = "<lambda>"
            lines = [node.lineno]
        else:
            continue
        if name == origin.name and origin.first_line in lines:
            matches.append(node)
    if len(matches) != 1:
        raise LookupError("the line does not tell which function it is")
    return matches[0]


def _needed_statements(
    body: list[ast.stmt], names: Iterable[str], required: list[ast.stmt]
) -> set[ast.stmt]:
    """The required statements, and all statements of the body on which they and the names rest."""
    used_names = set(names)
    needed: set[ast.stmt] = set()
    newly_needed = required + [statement for statement in body if _is_future_import(statement)]
    while True:
        for statement in newly_needed:
            needed.add(statement)
            used_names |= _names_used(statement)
        newly_needed = [
            statement
            for statement in body
            if statement not in needed and _bears_on(statement, used_names, body)
        ]
        if not newly_needed:
            break
    if any(isinstance(statement, ast.ImportFrom) and statement.level for statement in needed):
        raise LookupError("a relative import works only inside its package")
    return needed


def _bears_on(statement: ast.stmt, names: set[str], body: list[ast.stmt]) -> bool:
    """Whether the statement gives one of the names its value, or may change what one stands for."""
    if _is_main_block(statement):
        return False
    bound = _names_bound(statement)
    if not _has_effects(statement):
        return "*" in bound or not bound.isdisjoint(names)
    # It touches the names that it mentions, and those in the functions and classes that it calls.
    used = _names_used(statement)
    touched = used | bound
    for other in body:
        if getattr(other, "name", None) in used:
            touched |= _names_used(other)
    return not touched.isdisjoint(names - set(vars(builtins)))


def _has_effects(statement: ast.stmt) -> bool:
    """Whether the statement may do more than give names their values.

    What belongs to a script does not count: a main block, printing, and calls of planecheck.
    """
    if isinstance(statement, _DEFINITIONS) or _is_main_block(statement):
        return False
    if isinstance(statement, ast.Assign | ast.AnnAssign | ast.Expr):
        if _names_bound(statement) or isinstance(statement.value, ast.Constant):
            return False
        return _names_used(statement).isdisjoint({"print", "planecheck"})
    return True


def _is_main_block(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.If) and "__main__" in ast.unparse(statement.test)


def _is_future_import(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.ImportFrom) and statement.module == "__future__"


def _names_bound(statement: ast.stmt) -> set[str]:
    """The names to which a statement at the top level gives a value."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    return _names_bound_within(statement)


def _names_bound_within(tree: ast.AST) -> set[str]:
    """The names that get a value anywhere in the tree, parameters and local names among them."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.alias):
            names.add((node.asname or node.name).partition(".")[0])
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.arg):
            names.add(node.arg)
        elif isinstance(node, ast.FunctionDef):
            names.add(node.name)
    return names


def _names_used(tree: ast.AST) -> set[str]:
    return {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}


def _parse_without_assumptions(text: bytes) -> ast.Module:
    module = ast.parse(text)
    names_of_assume = {"assume"}
    for node in ast.walk(module):
        if isinstance(node, ast.alias) and node.name == "assume" and node.asname:
            names_of_assume.add(node.asname)
    _AssumptionRemover(names_of_assume).visit(module)
    return module


class _AssumptionRemover(ast.NodeTransformer):
    """Removes the calls of `assume`, which the input of a bug report has passed anyway.

    It also splits `import a, b` in two, so that the import of planecheck can be left out alone.
    """

    def __init__(self, names_of_assume: set[str]) -> None:
        self._names_of_assume = names_of_assume

    def visit_Expr(self, node: ast.Expr) -> ast.AST | None:
        if isinstance(node.value, ast.Call):
            called = ast.unparse(node.value.func).rpartition(".")[2]
            if called in self._names_of_assume:
                return None
        return node

    def visit_Import(self, node: ast.Import) -> list[ast.Import]:
        return [ast.copy_location(ast.Import([alias]), node) for alias in node.names]

    def generic_visit(self, node: ast.AST) -> ast.AST:
        super().generic_visit(node)
        body = getattr(node, "body", None)
        if body == []:  # the block held nothing but assumptions
            body.append(ast.Pass())
        return node
