"""`Scene`, which holds a picture in no particular format: shapes, dots and text on a page.

All lengths are in points, and y points up.
"""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.pictures.lettering import text_width, wrapped

Floats: TypeAlias = npt.NDArray[np.float64]

INK = "#1f2430"
GREY = "#667085"
PALE = "#9ca6b7"
GRID = "#e9ecf1"
WHITE = "#ffffff"
RED = "#c7302b"
BLUE = "#2a72c3"
ALARM = "#9a4a00"  # the brown of a witness's message and rings
GLOW = "#ffc533"  # the yellow under what a witness points at
TINTS = "#cfe3f5", "#fbe3c3", "#d5ebd0", "#ecd9ee", "#fbf3c4", "#f8d5d3", "#cdebe8"

DASH = 3.6, 2.4  # the lengths of a dash and of a gap, in line widths
HALO_WIDTH = 2.6

_MARGIN = 12.0
_CAPTION_SIZE = 9.5
_NARROWEST_CAPTION = 320.0
_WIDE_PAGE = 700  # on a wider page, the caption grows in proportion
# Lengths in ems.
_HALF_CAPITAL = 0.36
_HALF_LINE = 0.6
_CAPTION_LINE = 1.35


@dataclass(frozen=True)
class Style:
    """How to paint a mark. `stroke` and `fill` are colours, or None for no outline or no fill."""

    stroke: str | None = None
    width: float = 1.0
    fill: str | None = None
    dashed: bool = False
    fill_opacity: float = 1.0


@dataclass(frozen=True)
class Shapes:
    """Segments, or closed polygons with the same number of corners."""

    corners: Floats  # indexed by shape, corner and axis
    style: Style

    @property
    def closed(self) -> bool:
        return bool(self.corners.shape[1] > 2)


@dataclass(frozen=True)
class Dots:
    """Circles of one size."""

    centres: Floats
    radius: float
    style: Style


@dataclass(frozen=True)
class Text:
    """One line of text, whose `anchor` stands at (x, y), halfway up its capitals.

    It is turned counterclockwise by `degrees`. A `halo` is a white rim that sets it off from lines.
    """

    text: str
    x: float
    y: float
    size: float
    colour: str = INK
    anchor: Literal["start", "middle", "end"] = "middle"
    degrees: float = 0.0
    halo: bool = False

    @property
    def baseline(self) -> tuple[float, float]:
        """The point of the baseline under (x, y), which is where the formats place text."""
        angle = np.radians(self.degrees)
        drop = _HALF_CAPITAL * self.size
        return self.x + drop * np.sin(angle), self.y - drop * np.cos(angle)

    @property
    def anchor_share(self) -> float:
        """The share of the text's width that lies before (x, y)."""
        return {"start": 0.0, "middle": 0.5, "end": 1.0}[self.anchor]

    @property
    def corners(self) -> Floats:
        """The four corners of the box that the text is estimated to fill."""
        width = text_width(self.text)
        left = -self.anchor_share * width
        # As complex numbers, which a multiplication turns.
        in_ems = [complex(x, y) for x in (left, left + width) for y in (-_HALF_LINE, _HALF_LINE)]
        turned = np.array(in_ems) * self.size * np.exp(1j * np.radians(self.degrees))
        return np.column_stack([turned.real + self.x, turned.imag + self.y])


class Page(NamedTuple):
    left: float
    bottom: float
    width: int
    height: int


@dataclass
class Scene:
    """A picture. Its marks are painted in order, and all text above them."""

    marks: list[Shapes | Dots] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # for the caption: what is not shown as it is
    title: str = ""

    def add_shapes(self, corners: npt.ArrayLike, style: Style) -> None:
        """Add segments or polygons, unless there are none, or they are single points."""
        array = np.asarray(corners, float)
        if array.size and array.shape[1] > 1:
            self.marks.append(Shapes(array, style))

    def add_dots(self, centres: npt.ArrayLike, radius: float, style: Style) -> None:
        array = np.asarray(centres, float)
        if array.size:
            self.marks.append(Dots(array, radius, style))

    def add_caption(self, text: str, colour: str) -> None:
        """Write a paragraph below everything else."""
        page = self.page()
        size = _CAPTION_SIZE * max(1.0, page.width / _WIDE_PAGE)
        # Break words after 60 characters, or one word would widen the page.
        text = re.sub(r"\S{60}(?=\S)", r"\g<0> ", text)
        line_width = max(page.width - 2 * _MARGIN, _NARROWEST_CAPTION)
        for row, line in enumerate(wrapped(text, line_width / size)):
            y = page.bottom - size * (0.4 + _CAPTION_LINE * row)
            self.texts.append(Text(line, page.left + _MARGIN, y, size, colour, anchor="start"))

    def page(self) -> Page:
        """The page that holds everything, with a margin."""
        extremes = [text.corners for text in self.texts]
        for mark in self.marks:
            if isinstance(mark, Dots):
                extremes.append(mark.centres - mark.radius)
                extremes.append(mark.centres + mark.radius)
            else:
                extremes.append(mark.corners.reshape(-1, 2))
        points = np.concatenate(extremes) if extremes else np.zeros((1, 2))
        left, bottom = np.floor(points.min(axis=0) - _MARGIN)
        right, top = np.ceil(points.max(axis=0) + _MARGIN)
        return Page(float(left), float(bottom), int(right - left), int(top - bottom))


def decimal(value: float) -> str:
    """Spell a length for a file, with two decimals at most."""
    rounded = round(value, 2) + 0.0  # adding zero turns -0.0 into 0.0
    return f"{rounded:g}"
