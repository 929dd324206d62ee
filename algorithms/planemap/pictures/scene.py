"""What a picture consists of, in any format: shapes, dots and text. Units are points; y is up."""

import re
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np
import numpy.typing as npt

from planemap.pictures.lettering import text_width, wrapped

Floats: TypeAlias = npt.NDArray[np.float64]

INK, GREY, PALE, GRID, WHITE = "#1f2430", "#667085", "#9ca6b7", "#e9ecf1", "#ffffff"
RED, BLUE = "#c7302b", "#2a72c3"
ALARM, GLOW = "#9a4a00", "#ffc533"
TINTS = "#cfe3f5", "#fbe3c3", "#d5ebd0", "#ecd9ee", "#fbf3c4", "#f8d5d3", "#cdebe8"
DASH = 3.6, 2.4  # on and off, in line widths

_MARGIN = 12.0
_CAPTION_SIZE, _NARROWEST_CAPTION = 9.5, 320.0


@dataclass(frozen=True)
class Style:
    stroke: str | None = None
    width: float = 1.0
    fill: str | None = None
    dashed: bool = False
    fill_opacity: float = 1.0


@dataclass(frozen=True)
class Shapes:
    """Segments, or closed polygons with the same number of corners."""

    corners: Floats  # shape, corner, axis
    style: Style

    @property
    def closed(self) -> bool:
        return bool(self.corners.shape[1] > 2)


@dataclass(frozen=True)
class Dots:
    centres: Floats
    radius: float
    style: Style


@dataclass(frozen=True)
class Text:
    """One line, whose start, middle or end stands at (x, y), halfway up its capitals."""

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
        angle, drop = np.radians(self.degrees), 0.36 * self.size
        return self.x + drop * np.sin(angle), self.y - drop * np.cos(angle)

    @property
    def anchor_share(self) -> float:
        """How much of the line lies before (x, y)."""
        return {"start": 0.0, "middle": 0.5, "end": 1.0}[self.anchor]

    @property
    def corners(self) -> Floats:
        left = -self.anchor_share * text_width(self.text)
        ends = [x + y for x in (left, left + text_width(self.text)) for y in (-0.6j, 0.6j)]
        turned = np.array(ends) * self.size * np.exp(1j * np.radians(self.degrees))
        return np.column_stack([turned.real + self.x, turned.imag + self.y])


@dataclass
class Scene:
    """Marks are painted in order, and all text above them."""

    marks: list[Shapes | Dots] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # for the caption: what is not shown as it is
    title: str = ""

    def shapes(self, corners: npt.ArrayLike, style: Style) -> None:
        if (array := np.asarray(corners, float)).size and array.shape[1] > 1:
            self.marks.append(Shapes(array, style))

    def dots(self, centres: npt.ArrayLike, radius: float, style: Style) -> None:
        if (array := np.asarray(centres, float)).size:
            self.marks.append(Dots(array, radius, style))

    def caption(self, text: str, colour: str) -> None:
        """Write a paragraph below everything else."""
        left, bottom, width, _ = self.page()
        size = _CAPTION_SIZE * max(1.0, width / 700)
        text = re.sub(r"\S{60}(?=\S)", r"\g<0> ", text)  # or one word would widen the page
        lines = wrapped(text, max(width - 2 * _MARGIN, _NARROWEST_CAPTION) / size)
        for row, line in enumerate(lines):
            y = bottom - size * (0.4 + 1.35 * row)
            self.texts.append(Text(line, left + _MARGIN, y, size, colour, "start"))

    def page(self) -> tuple[float, float, int, int]:
        """The left, bottom, width and height of a page that holds everything."""
        extremes = [text.corners for text in self.texts]
        for mark in self.marks:
            if isinstance(mark, Dots):
                extremes += mark.centres - mark.radius, mark.centres + mark.radius
            else:
                extremes.append(mark.corners.reshape(-1, 2))
        points = np.concatenate(extremes or [np.zeros((1, 2))])
        low, high = np.floor(points.min(0) - _MARGIN), np.ceil(points.max(0) + _MARGIN)
        return float(low[0]), float(low[1]), int(high[0] - low[0]), int(high[1] - low[1])


def decimal(value: float) -> str:
    """A length as a file spells it."""
    return f"{round(value, 2) + 0.0:g}"
