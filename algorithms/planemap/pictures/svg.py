"""Painting a scene as SVG. It has no ids, classes or style sheets, so a page can inline several."""

from collections.abc import Iterator
from html import escape

from planemap.pictures.scene import DASH, WHITE, Dots, Scene, Shapes, Style, Text, decimal

_FONTS = "'DejaVu Sans', Verdana, sans-serif"
_SHAPES_IN_A_PATH = 2000  # XML parsers refuse very long attributes


def paint_svg(scene: Scene) -> str:
    left, bottom, width, height = scene.page()
    x, y = decimal(left), decimal(-bottom - height)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {width} {height}" '
        f'width="{width}pt" height="{height}pt" role="img" aria-label="{escape(scene.title)}" '
        f'font-family="{_FONTS}" stroke-linejoin="round">',
        f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{WHITE}"/>',
    ]
    for mark in scene.marks:
        lines += f"<g {_attributes(mark.style)}>", *_elements(mark), "</g>"
    return "\n".join([*lines, *map(_text, scene.texts), "</svg>\n"])


def _attributes(style: Style) -> str:
    attributes = f'fill="{style.fill or "none"}"'
    if style.fill_opacity < 1:
        attributes += f' fill-opacity="{style.fill_opacity}"'
    if style.stroke:
        attributes += f' stroke="{style.stroke}" stroke-width="{decimal(style.width)}"'
    if style.dashed:
        on, off = (decimal(length * style.width) for length in DASH)
        return f'{attributes} stroke-dasharray="{on} {off}"'
    return f'{attributes} stroke-linecap="round"'


def _elements(mark: Shapes | Dots) -> Iterator[str]:
    if isinstance(mark, Dots):
        for x, y in mark.centres.tolist():
            yield f'<circle cx="{decimal(x)}" cy="{decimal(-y)}" r="{decimal(mark.radius)}"/>'
        return
    rows = ((mark.corners * (1, -1)).round(2) + 0.0).reshape(len(mark.corners), -1).tolist()
    outline = "M" + " ".join(["%g"] * len(rows[0])) + "Z" * mark.closed
    # Filled shapes of one path would cancel, or fail to darken, where they overlap.
    step = 1 if mark.style.fill else _SHAPES_IN_A_PATH
    for start in range(0, len(rows), step):
        yield f'<path d="{"".join(outline % tuple(row) for row in rows[start : start + step])}"/>'


def _text(text: Text) -> str:
    x, y = decimal(text.baseline[0]), decimal(-text.baseline[1])
    attributes = f'x="{x}" y="{y}" font-size="{decimal(text.size)}" fill="{text.colour}"'
    if text.anchor != "start":
        attributes += f' text-anchor="{text.anchor}"'
    if text.degrees:
        attributes += f' transform="rotate({decimal(-text.degrees)} {x} {y})"'
    if text.halo:
        attributes += f' stroke="{WHITE}" stroke-width="2.6" paint-order="stroke"'
    if text.text != " ".join(text.text.split()):
        attributes += ' xml:space="preserve"'
    return f"<text {attributes}>{escape(text.text, quote=False)}</text>"
