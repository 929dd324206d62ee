r"""Painting a scene as TikZ, in a file that LaTeX compiles alone and that a paper can \input."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from planemap.pictures.lettering import legible
from planemap.pictures.scene import DASH, WHITE, Dots, Floats, Scene, Shapes, Style, Text, decimal

# LaTeX turns \@nodocument into \relax when a document begins.
_OPENING = r"""% Made by planecheck. Compile this file, or \input it where TikZ is loaded.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\planecheckend{}%
\else
  \documentclass{article}
  \usepackage[papersize={WIDTHbp,HEIGHTbp},margin=0pt]{geometry}
  \usepackage{tikz}
  \pagestyle{empty}
  \def\planecheckend{\end{document}}
  \begin{document}\noindent
\fi
\begin{tikzpicture}[x=1bp, y=1bp, line join=round, line cap=round, inner sep=0pt]"""
_CLOSING = "\\end{tikzpicture}%\n\\planecheckend%\n"

_SPELLINGS = {
    **{character: rf"\{character}" for character in "#$%&_ "},
    # These would merge with a neighbour, as two hyphens do into a dash.
    **{character: f"\\kern0pt{character}" for character in "-,'`"},
    **{character: f"${character}$" for character in "<>|"},
    "\\": r"$\backslash$", "{": r"$\{$", "}": r"$\}$", '"': r"\texttt{\char34}",
    "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "…": r"\dots{}", "–": r"\textendash{}",
    "→": r"$\to$", "≈": r"$\approx$", "×": r"$\times$", "−": "$-$", "′": "$'$",
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_CORNERS_IN_A_LINE = 5
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


def paint_tikz(scene: Scene) -> str:
    left, bottom, width, height = replace(scene, texts=list(map(_paintable, scene.texts))).page()
    lines = [_OPENING.replace("WIDTH", str(width)).replace("HEIGHT", str(height + 1))]
    colours = {colour for mark in scene.marks for colour in (mark.style.stroke, mark.style.fill)}
    colours |= {text.colour for text in scene.texts} | {WHITE}
    for colour in sorted(filter(None, colours)):
        lines.append(rf"\definecolor{{{_name(colour)}}}{{HTML}}{{{colour[1:].upper()}}}")
    page = f"{_point(left, bottom)} rectangle {_point(left + width, bottom + height)}"
    lines.append(rf"\useasboundingbox {page};")
    for mark in scene.marks:
        lines += _paths(mark)
    return "\n".join([*lines, *map(_node, scene.texts), _CLOSING])


def _name(colour: str) -> str:
    return f"planecheck{colour[1:]}"


def _point(x: float, y: float) -> str:
    return f"({decimal(x)},{decimal(y)})"


def _outline(corners: Floats, closed: bool = True) -> str:
    points = [_point(x, y) for x, y in corners.tolist()] + ["cycle"] * closed
    starts = range(0, len(points), _CORNERS_IN_A_LINE)
    return " --\n  ".join(" -- ".join(points[i : i + _CORNERS_IN_A_LINE]) for i in starts)


def _options(style: Style) -> str:
    options = [f"fill={_name(style.fill)}"] if style.fill else []
    if style.fill_opacity < 1:
        options.append(f"fill opacity={style.fill_opacity}")
    if style.stroke:
        options += f"draw={_name(style.stroke)}", f"line width={decimal(style.width)}bp"
    if style.dashed:
        on, off = (decimal(length * style.width) for length in DASH)
        options += f"dash pattern=on {on}bp off {off}bp", "line cap=butt"
    return ", ".join(options)


def _paths(mark: Shapes | Dots) -> Iterator[str]:
    verb = "fill" * bool(mark.style.fill) + "draw" * bool(mark.style.stroke)
    yield rf"\begin{{scope}}[{_options(mark.style)}]"
    if isinstance(mark, Dots):
        for x, y in mark.centres.tolist():
            yield rf"\{verb} {_point(x, y)} circle ({decimal(mark.radius)}bp);"
    else:
        yield from (rf"\{verb} {_outline(corners, mark.closed)};" for corners in mark.corners)
    yield r"\end{scope}"


def _spelled(character: str) -> str | None:
    """The character for any LaTeX engine and font encoding, if it has such a spelling."""
    if character in _SPELLINGS or character.isascii():
        return _SPELLINGS.get(character, character)
    if match := re.fullmatch("([A-Za-z])(.)", unicodedata.normalize("NFD", character)):
        letter, accent = match.groups()
        if accent in _ACCENTS:
            return rf"\{_ACCENTS[accent]}{{{letter}}}"
    return None


def _paintable(text: Text) -> Text:
    """The text as pdfLaTeX will show it: with an escape where no installed font has a letter."""
    if all(map(_spelled, text.text)):
        return text
    from planemap.pictures.fonts import has_glyph

    return replace(text, text=legible(text.text, has_glyph, len(text.text)))


def _node(text: Text) -> str:
    options = f"anchor={_ANCHORS[text.anchor]}, text={_name(text.colour)}"
    if text.degrees:
        options += f", rotate={decimal(text.degrees)}"
    if text.halo:
        options += f", fill={_name(WHITE)}, fill opacity=0.85, text opacity=1, inner sep=0.5bp"
    # Scaled, as Computer Modern comes in a few sizes only.
    options += rf", scale={text.size / 10:.3f}, font=\sffamily\fontsize{{10}}{{12}}\selectfont"
    spellings = list(map(_spelled, text.text))
    words = "".join(spelt or raw for spelt, raw in zip(spellings, text.text, strict=True))
    node = rf"\node[{options}] at {_point(*text.baseline)} {{{words}}};"
    if None not in spellings:
        return node
    return f"\\ifdefined\\planecheckunicode\n{node}\n\\else\n{_glyphs(_paintable(text))}\n\\fi"


def _glyphs(text: Text) -> str:
    """The outlines of letters that pdfLaTeX has no font for."""
    from matplotlib.path import Path
    from matplotlib.textpath import text_to_path
    from matplotlib.transforms import Affine2D

    from planemap.pictures.fonts import font_for

    points, codes = text_to_path.get_text_path(font_for(text.text, text.size), text.text)
    if not len(points):
        return "%"
    placing = Affine2D().translate(-text.anchor_share * np.max(points, axis=0)[0], 0)
    placing.scale(text.size / text_to_path.FONT_SCALE).rotate_deg(text.degrees)
    placing.translate(*text.baseline)
    contours = Path(points, codes).to_polygons()
    outlines = "\n  ".join(_outline(placing.transform(contour)) for contour in contours)
    return rf"\fill[{_name(text.colour)}] {outlines};"
