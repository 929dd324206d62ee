"""Chooses fonts for Matplotlib: its own DejaVu Sans, and then whatever else is installed."""

from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties

_MAIN = "DejaVu Sans"
_REGULAR_WEIGHT = 400
# Fonts whose names start like this have glyphs under codes that are not theirs.
_MISLEADING = ("LastResort", "cm", "STIXNon")


def has_glyph(character: str) -> bool:
    """Whether any font can show the character. This is the repertoire of PNG and PDF."""
    return _family_with(character) is not None


def font_for(text: str, size: float) -> FontProperties:
    """The main font, and after it those that the text's other characters need."""
    families = [_MAIN]
    for character in text:
        family = _family_with(character)
        if family and family not in families:
            families.append(family)
    return _font(families, size)


def _font(families: list[str], size: float = 10) -> FontProperties:
    return FontProperties(family=families, style="normal", weight="normal", size=size)


@cache
def _family_with(character: str) -> str | None:
    """The first font family that has a glyph for the character."""
    for family in _families():
        with suppress(OSError, RuntimeError, ValueError):
            path = font_manager.findfont(_font([family]), fallback_to_default=False)
            if font_manager.get_font(path).get_char_index(ord(character)):
                return family
    return None


@cache
def _families() -> list[str]:
    """The installed families with a regular font: the main one, then sans-serif, then the rest."""
    families = set()
    for font in font_manager.fontManager.ttflist:
        is_regular = font.style == "normal" and font.weight == _REGULAR_WEIGHT
        bare_name = font.name.replace(" ", "").lstrip(".")
        if is_regular and not bare_name.startswith(_MISLEADING):
            families.add(font.name)
    return [_MAIN, *sorted(families, key=lambda name: ("Sans" not in name, name))]
