"""Making users' text fit to show, and estimating its width without a font."""

import unicodedata
from collections.abc import Callable
from typing import TypeAlias

# Whether a format can show a character.
Repertoire: TypeAlias = Callable[[str], bool]

LONGEST_LABEL = 40

# In ems of DejaVu Sans, which is wider than the fonts that may stand in for it.
_WIDTHS = {
    **dict.fromkeys("ijlIJ.,:;'| /\\", 0.31),
    **dict.fromkeys('frt!"()[]-', 0.41),
    **dict.fromkeys("M+<=>#^~&w", 0.85),
    **dict.fromkeys("mW@%…—", 1.0),
}
_JOINERS = "\u200c\u200d"  # not printable, but part of Persian and Indic spelling


def everything(character: str) -> bool:
    """The repertoire of a format that leaves finding fonts to its viewer."""
    return True


def legible(text: str, repertoire: Repertoire, longest: int = LONGEST_LABEL) -> str:
    r"""The text on one line, with an escape for each character that cannot be shown.

    >>> print(legible("a\tb 東", str.isascii))
    a\tb \u6771
    """
    text = unicodedata.normalize("NFC", text if len(text) <= longest else text[: longest - 1] + "…")
    return "".join(
        character
        if (character.isprintable() or character in _JOINERS) and repertoire(character)
        else character.encode("unicode_escape").decode()
        for character in (text if text.strip(" ") else f'"{text}"')
    )


def text_width(text: str) -> float:
    """About how many ems the text takes."""
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.05
    return (0.72 if character.isupper() else 0.63) + 0.05 * (not character.isascii())


def wrapped(text: str, ems: float) -> list[str]:
    """Lines of at most this width, broken at spaces. A longer word stands alone."""
    first, *words = text.split(" ")
    lines = [first]
    for word in words:
        if text_width(f"{lines[-1]} {word}") <= ems:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
