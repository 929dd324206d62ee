"""Paints a scene as PNG or PDF, with Matplotlib."""

from io import BytesIO
from threading import Lock
from typing import Literal

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.patheffects import Stroke
from matplotlib.text import Text as TextArtist
from matplotlib.transforms import Affine2D

from planemap.pictures.fonts import font_for
from planemap.pictures.scene import DASH, HALO_WIDTH, WHITE, Dots, Scene, Shapes, Text

_POINTS_IN_AN_INCH = 72
_SHARPEST_DPI = 216
_MOST_PIXELS_ACROSS = 4000
_SEGMENTS_IN_A_PATH = 50  # a path for each is slow in PDF, and one for all overflows in PNG
_SETTINGS = {
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
    "path.simplify": False,
    "path.snap": False,
    "text.hinting": "no_hinting",
}
_ALIGNMENTS: dict[str, Literal["left", "center", "right"]] = {
    "start": "left",
    "middle": "center",
    "end": "right",
}
# Without a date or a version, the same scene always gives the same bytes.
_METADATA = {"png": {"Software": None}, "pdf": {"CreationDate": None, "Creator": "planecheck"}}
# Matplotlib takes some settings from globals only. They are swapped in for one picture at a time.
_SETTINGS_LOCK = Lock()


def paint_canvas(scene: Scene, kind: str) -> bytes:
    """The bytes of a file of the kind "png" or "pdf"."""
    left, bottom, width, height = scene.page()
    dpi = min(_SHARPEST_DPI, _MOST_PIXELS_ACROSS * _POINTS_IN_AN_INCH // max(width, height))
    output = BytesIO()
    with _SETTINGS_LOCK, matplotlib.style.context(["default", _SETTINGS]):
        figure = Figure((width / _POINTS_IN_AN_INCH, height / _POINTS_IN_AN_INCH))
        to_inches = Affine2D().translate(-left, -bottom).scale(1 / _POINTS_IN_AN_INCH)
        artists = [_mark_artist(mark) for mark in scene.marks]
        artists += [_text_artist(text, as_halo=True) for text in scene.texts if text.halo]
        artists += [_text_artist(text, as_halo=False) for text in scene.texts]
        for artist in artists:
            artist.set_transform(to_inches + figure.dpi_scale_trans)
            figure.add_artist(artist)
        figure.savefig(output, format=kind, dpi=dpi, metadata=_METADATA[kind])
    return output.getvalue()


def _paths(mark: Shapes | Dots) -> list[Path]:
    if isinstance(mark, Dots):
        return [Path.circle((x, y), mark.radius) for x, y in mark.centres]
    if mark.closed:
        return [Path(np.vstack([shape, shape[0]]), closed=True) for shape in mark.corners]
    bundles = np.array_split(mark.corners, len(mark.corners) // _SEGMENTS_IN_A_PATH + 1)
    segment_codes = np.array([Path.MOVETO, Path.LINETO])
    return [Path(bundle.reshape(-1, 2), np.tile(segment_codes, len(bundle))) for bundle in bundles]


def _mark_artist(mark: Shapes | Dots) -> Artist:
    style = mark.style
    return PathCollection(
        _paths(mark),
        facecolors=to_rgba(style.fill, style.fill_opacity) if style.fill else "none",
        edgecolors=style.stroke or "none",
        linewidths=style.width if style.stroke else 0,
        linestyles=[(0, DASH)] if style.dashed else "solid",
        capstyle="butt" if style.dashed else "round",
        joinstyle="round",
    )


def _text_artist(text: Text, *, as_halo: bool) -> Artist:
    """The text itself, or else only the white rim that goes under it."""
    x, y = text.baseline
    return TextArtist(
        x,
        y,
        text.text,
        color=text.colour,
        fontproperties=font_for(text.text, text.size),
        horizontalalignment=_ALIGNMENTS[text.anchor],
        rotation=text.degrees,
        rotation_mode="anchor",
        parse_math=False,
        path_effects=[Stroke(linewidth=HALO_WIDTH, foreground=WHITE)] if as_halo else [],
    )
