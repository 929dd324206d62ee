"""Paints a scene as SVG.

The SVG has no ids, classes or style sheets, so one page can inline several. In SVG y points down,
so every y is negated.
"""

from collections.abc import Iterator
from html import escape

from planemap.pictures.scene import (
    DASH,
    HALO_WIDTH,
    WHITE,
    Dots,
    Scene,
    Shapes,
    Style,
    Text,
    decimal,
)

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
        lines.append(f"<g {_attributes(mark.style)}>")
        lines += _circles(mark) if isinstance(mark, Dots) else _paths(mark)
        lines.append("</g>")
    lines += [_text_element(text) for text in scene.texts]
    lines.append("</svg>\n")
    return "\n".join(lines)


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


def _circles(dots: Dots) -> Iterator[str]:
    for x, y in dots.centres.tolist():
        yield f'<circle cx="{decimal(x)}" cy="{decimal(-y)}" r="{decimal(dots.radius)}"/>'


def _paths(shapes: Shapes) -> Iterator[str]:
    # This rounds and spells as `decimal` does, but in bulk, because there may be millions.
    rounded = (shapes.corners * (1, -1)).round(2) + 0.0
    rows = rounded.reshape(len(rounded), -1).tolist()  # x, y, x, y, ... for each shape
    template = "M" + " ".join(["%g"] * len(rows[0]))
    if shapes.closed:
        template += "Z"
    # Filled shapes of one path would cancel, or fail to darken, where they overlap.
    step = 1 if shapes.style.fill else _SHAPES_IN_A_PATH
    for start in range(0, len(rows), step):
        outlines = "".join(template % tuple(row) for row in rows[start : start + step])
        yield f'<path d="{outlines}"/>'


def _text_element(text: Text) -> str:
    baseline_x, baseline_y = text.baseline
    x, y = decimal(baseline_x), decimal(-baseline_y)
    attributes = f'x="{x}" y="{y}" font-size="{decimal(text.size)}" fill="{text.colour}"'
    if text.anchor != "start":
        attributes += f' text-anchor="{text.anchor}"'
    if text.degrees:
        attributes += f' transform="rotate({decimal(-text.degrees)} {x} {y})"'
    if text.halo:
        attributes += f' stroke="{WHITE}" stroke-width="{HALO_WIDTH}" paint-order="stroke"'
    if text.text != " ".join(text.text.split()):  # it has spaces that SVG would drop
        attributes += ' xml:space="preserve"'
    return f"<text {attributes}>{escape(text.text, quote=False)}</text>"
