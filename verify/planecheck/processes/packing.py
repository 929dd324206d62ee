"""Claims as bytes for another process: ours by id, and a user's by value, or else by its file."""

import ctypes
import functools
import io
import pickle
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import cloudpickle

from planecheck.claims.catalogue import built_in_claims, by_id, is_built_in
from planecheck.core.claim import Claim
from planecheck.processes.user_code import file_of, load_claims
from planemap.errors import InputError


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: object) -> Any:
        # Its handle would arrive as a wild pointer, and crash a claim that is true.
        if isinstance(value, ctypes.CDLL):
            raise TypeError("cannot pickle a library that ctypes loaded")
        return super().reducer_override(value)


def pack(claims: Sequence[Claim]) -> bytes:
    """Raises `InputError` if a claim can go neither way."""
    items = [claim.id if is_built_in(claim) else claim for claim in claims]
    try:
        return _pickled(items)
    except InputError:
        files = map(file_of, claims)
        return _pickled(
            (file, claim.id) if file else item
            for claim, file, item in zip(claims, files, items, strict=True)
        )


@functools.lru_cache(maxsize=1)
def unpack(packed: bytes) -> dict[str, Claim]:
    claims_of = functools.cache(lambda file: by_id(load_claims(file)[0]))

    def claim_of(item: str | tuple[Path, str] | Claim) -> Claim:
        if isinstance(item, tuple):
            return claims_of(item[0])[item[1]]
        return built_in_claims()[item] if isinstance(item, str) else item

    return by_id(map(claim_of, pickle.loads(packed)))


def _pickled(items: Iterable[object]) -> bytes:
    file = io.BytesIO()
    try:
        _Pickler(file).dump(list(items))
    except (TypeError, ValueError, pickle.PicklingError) as error:
        raise InputError(f"the claims cannot be sent to workers ({error}); use one job") from None
    return file.getvalue()
