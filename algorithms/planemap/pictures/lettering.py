"""Makes users' text fit to show, and estimates its width without a font."""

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

    A long text is cut short, and a blank one is put in quotes.

    >>> print(legible("a\tb 東", str.isascii))
    a\tb \u6771
    """
    if len(text) > longest:
        text = text[: longest - 1] + "…"
    text = unicodedata.normalize("NFC", text)
    if not text.strip(" "):
        text = f'"{text}"'
    return "".join(_shown_as(character, repertoire) for character in text)


def _shown_as(character: str, repertoire: Repertoire) -> str:
    is_printable = character.isprintable() or character in _JOINERS
    if is_printable and repertoire(character):
        return character
    return character.encode("unicode_escape").decode()


def text_width(text: str) -> float:
    """About how many ems the text takes."""
    return sum(map(_character_width, text))


def _character_width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":  # wide or full-width
        return 1.05
    width = 0.72 if character.isupper() else 0.63
    return width if character.isascii() else width + 0.05


def wrapped(text: str, ems: float) -> list[str]:
    """Break a text at spaces into lines of at most this width. A longer word stands alone."""
    first, *words = text.split(" ")
    lines = [first]
    for word in words:
        if text_width(f"{lines[-1]} {word}") <= ems:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
