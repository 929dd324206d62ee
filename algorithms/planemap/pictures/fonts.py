"""The fonts that Matplotlib letters with: its own DejaVu Sans, then what else is installed."""

from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties

_MAIN = "DejaVu Sans"


def has_glyph(character: str) -> bool:
    return _family_with(character) is not None


def font_for(text: str, size: float) -> FontProperties:
    families = [_MAIN, *filter(None, map(_family_with, text))]
    return _font(list(dict.fromkeys(families)), size)


def _font(families: list[str], size: float = 10) -> FontProperties:
    return FontProperties(family=families, style="normal", weight="normal", size=size)


@cache
def _family_with(character: str) -> str | None:
    for family in _families():
        with suppress(OSError, RuntimeError, ValueError):
            path = font_manager.findfont(_font([family]), fallback_to_default=False)
            if font_manager.get_font(path).get_char_index(ord(character)):
                return family
    return None


@cache
def _families() -> list[str]:
    upright = {
        font.name
        for font in font_manager.fontManager.ttflist
        if font.style == "normal"
        and font.weight == 400
        # These have glyphs under codes that are not theirs.
        and not font.name.replace(" ", "").lstrip(".").startswith(("LastResort", "cm", "STIXNon"))
    }
    return [_MAIN, *sorted(upright, key=lambda name: ("Sans" not in name, name))]
