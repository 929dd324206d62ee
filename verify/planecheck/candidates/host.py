"""The program in which a candidate function runs, so that its crash or hang harms nothing else.

It reads a line that says which function to load, and says when it is ready. Then it answers each
document with a line: `{"answer": ...}`, `{"assume": false}` or `{"failure": [kind, message]}`.
"""

import base64
import json
import numbers
import os
import pickle
import sys
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import IO, Any

from planecheck.processes.calls import arguments, function_named
from planecheck.processes.child import (
    ENVIRONMENT_FAULT,
    end_with_parent,
    flush_c_streams,
    take_channels,
)
from planecheck.processes.environment_faults import described, is_environment_fault
from planecheck.verdict import NotApplicableError, Verdict
from planemap.errors import InputError
from planemap.exact import exact_number, number_text

_NOISE_SHOWN = 200


def main() -> None:
    end_with_parent(os.getppid())
    with tempfile.TemporaryFile(buffering=0) as printed:
        questions, answers = take_channels(printing_to=printed.fileno())
        try:
            function = _load(json.loads(questions.readline()))
        except (Exception, SystemExit) as error:
            print(json.dumps({"failure": ["load", described(error)]}), file=answers)
            return
        _take_noise(printed)
        print(json.dumps({"answer": _description(function)}), file=answers)
        for line in questions:
            print(json.dumps(_reply(function, json.loads(line), printed)), file=answers)


def _load(order: Mapping[str, Any]) -> Callable[..., object]:
    sys.path[:0] = order["path"]
    if order["pickled"]:
        return pickle.loads(base64.b64decode(order["pickled"]))  # type: ignore[no-any-return]
    return function_named(order["name"])


def _description(function: Callable[..., object]) -> dict[str, Any]:
    """The files of all loaded modules, and where the function's own text stands."""
    files = (vars(module).get("__file__") for module in list(sys.modules.values()) if module)
    code = getattr(function, "__code__", None)
    return {
        "files": sorted(file for file in files if isinstance(file, str)),
        "origin": [code.co_filename, code.co_firstlineno, code.co_name] if code else None,
    }


def _reply(function: Callable[..., object], question: Any, printed: IO[bytes]) -> dict[str, Any]:
    given, failed = arguments(question), NotApplicableError.failed_assumptions
    reply: dict[str, Any]
    try:
        reply = {"answer": _plain(function(*given))}
    except BaseException as error:
        kind = ENVIRONMENT_FAULT if is_environment_fault(error) else "exception"
        reply = {"failure": [kind, f"the candidate raised {described(error)}"]}
    noise = _take_noise(printed)
    if NotApplicableError.failed_assumptions > failed:
        return {"assume": False}
    if noise and "answer" in reply:
        message = f"the candidate printed {noise!r}; only standard error is free for messages"
        return {"failure": ["noise", message]}
    return reply


def _plain(value: Any) -> Any:
    """The value in JSON's types. A number becomes the exact fraction that it is."""
    if value is None or isinstance(value, bool | str):
        return value
    if isinstance(value, Verdict):
        return bool(value)
    if isinstance(value, numbers.Number):
        try:
            number = exact_number(value)
        except InputError:
            return str(value)
        return number if isinstance(number, int) and abs(number) < 2**64 else number_text(number)
    if hasattr(value, "adjacency") and hasattr(value, "edges"):  # networkx
        return _plain(value.get_data() if hasattr(value, "get_data") else list(value.edges()))
    if hasattr(value, "geoms"):  # shapely
        return _plain(list(value.geoms))
    if hasattr(value, "exterior") and not value.interiors:
        return _plain(value.exterior.coords[:-1])
    if isinstance(value, Mapping):
        return {str(_plain(key)): _plain(item) for key, item in value.items()}
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, set | frozenset):
        return sorted(map(_plain, value), key=str)
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    return f"<{type(value).__name__}>"


def _take_noise(printed: IO[bytes]) -> str:
    sys.stdout.flush()
    flush_c_streams()
    printed.seek(0)
    noise = printed.read(_NOISE_SHOWN)
    printed.seek(0)
    printed.truncate()
    return noise.decode(errors="replace")


if __name__ == "__main__":
    main()
