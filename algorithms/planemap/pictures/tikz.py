r"""Paints a scene as TikZ, in a file that LaTeX compiles alone and that a paper can \input."""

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

# The characters that LaTeX would misread, or that not every engine takes as they are.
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
# The command for each combining accent.
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_CORNERS_IN_A_LINE = 5
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}


def paint_tikz(scene: Scene) -> str:
    # An escape is wider than the letter that it stands for, and the page must hold it.
    as_shown = replace(scene, texts=[_as_pdflatex_shows(text) for text in scene.texts])
    left, bottom, width, height = as_shown.page()
    lines = [_OPENING.replace("WIDTH", str(width)).replace("HEIGHT", str(height + 1))]
    for colour in _colours(scene):
        hex_digits = colour.removeprefix("#").upper()
        lines.append(rf"\definecolor{{{_colour_name(colour)}}}{{HTML}}{{{hex_digits}}}")
    page = f"{_point(left, bottom)} rectangle {_point(left + width, bottom + height)}"
    lines.append(rf"\useasboundingbox {page};")
    for mark in scene.marks:
        lines += _scope(mark)
    lines += [_node(text) for text in scene.texts]
    lines.append(_CLOSING)
    return "\n".join(lines)


def _colours(scene: Scene) -> list[str]:
    """Each colour that the scene uses, and the white of halos, in a fixed order."""
    colours: set[str | None] = {WHITE}
    for mark in scene.marks:
        colours.update((mark.style.stroke, mark.style.fill))
    colours.update(text.colour for text in scene.texts)
    return sorted(colour for colour in colours if colour)


def _colour_name(colour: str) -> str:
    return "planecheck" + colour.removeprefix("#")


def _point(x: float, y: float) -> str:
    return f"({decimal(x)},{decimal(y)})"


def _outline(corners: Floats, *, closed: bool) -> str:
    """A TikZ path through the corners, in short lines."""
    points = [_point(x, y) for x, y in corners.tolist()]
    if closed:
        points.append("cycle")
    lines = []
    for start in range(0, len(points), _CORNERS_IN_A_LINE):
        lines.append(" -- ".join(points[start : start + _CORNERS_IN_A_LINE]))
    return " --\n  ".join(lines)


def _options(style: Style) -> str:
    options = []
    if style.fill:
        options.append(f"fill={_colour_name(style.fill)}")
    if style.fill_opacity < 1:
        options.append(f"fill opacity={style.fill_opacity}")
    if style.stroke:
        options.append(f"draw={_colour_name(style.stroke)}")
        options.append(f"line width={decimal(style.width)}bp")
    if style.dashed:
        on, off = (decimal(length * style.width) for length in DASH)
        options.append(f"dash pattern=on {on}bp off {off}bp")
        options.append("line cap=butt")
    return ", ".join(options)


def _command(style: Style) -> str:
    if style.fill and style.stroke:
        return r"\filldraw"
    return r"\fill" if style.fill else r"\draw"


def _scope(mark: Shapes | Dots) -> Iterator[str]:
    """Yield the lines of a scope that sets the mark's style, and paints its dots or shapes."""
    command = _command(mark.style)
    yield rf"\begin{{scope}}[{_options(mark.style)}]"
    if isinstance(mark, Dots):
        for x, y in mark.centres.tolist():
            yield f"{command} {_point(x, y)} circle ({decimal(mark.radius)}bp);"
    else:
        for corners in mark.corners:
            yield f"{command} {_outline(corners, closed=mark.closed)};"
    yield r"\end{scope}"


def _spelling(character: str) -> str | None:
    """Spell a character so that any LaTeX engine and font encoding shows it, or return None."""
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character.isascii():
        return character
    if match := re.fullmatch("([A-Za-z])(.)", unicodedata.normalize("NFD", character)):
        letter, accent = match.groups()
        if accent in _ACCENTS:
            return rf"\{_ACCENTS[accent]}{{{letter}}}"
    return None


def _can_be_spelt(text: str) -> bool:
    return all(_spelling(character) is not None for character in text)


def _as_pdflatex_shows(text: Text) -> Text:
    """The text, with an escape for each character that neither LaTeX nor an installed font has."""
    if _can_be_spelt(text.text):
        return text
    from planemap.pictures.fonts import has_glyph

    return replace(text, text=legible(text.text, has_glyph, longest=len(text.text)))


def _node(text: Text) -> str:
    r"""The TikZ for a text.

    A text that cannot be spelt is drawn as outlines, unless the document defines
    \planecheckunicode to say that its engine takes Unicode.
    """
    options = f"anchor={_ANCHORS[text.anchor]}, text={_colour_name(text.colour)}"
    if text.degrees:
        options += f", rotate={decimal(text.degrees)}"
    if text.halo:
        options += (
            f", fill={_colour_name(WHITE)}, fill opacity=0.85, text opacity=1, inner sep=0.5bp"
        )
    # Scaled, as Computer Modern comes in a few sizes only.
    options += rf", scale={text.size / 10:.3f}, font=\sffamily\fontsize{{10}}{{12}}\selectfont"
    words = "".join(_spelling(character) or character for character in text.text)
    node = rf"\node[{options}] at {_point(*text.baseline)} {{{words}}};"
    if _can_be_spelt(text.text):
        return node
    outlines = _glyph_outlines(_as_pdflatex_shows(text))
    return "\n".join([r"\ifdefined\planecheckunicode", node, r"\else", outlines, r"\fi"])


def _glyph_outlines(text: Text) -> str:
    """A command that fills the outlines of the letters, which Matplotlib reads from its fonts."""
    from matplotlib.path import Path
    from matplotlib.textpath import text_to_path
    from matplotlib.transforms import Affine2D

    from planemap.pictures.fonts import font_for

    points, codes = text_to_path.get_text_path(font_for(text.text, text.size), text.text)
    if len(points) == 0:
        return "%"  # an empty comment, as there is nothing to draw
    width = np.max(points, axis=0)[0]
    placing = Affine2D().translate(-text.anchor_share * width, 0)
    placing.scale(text.size / text_to_path.FONT_SCALE).rotate_deg(text.degrees)
    placing.translate(*text.baseline)
    contours = Path(points, codes).to_polygons()
    outlines = "\n  ".join(
        _outline(placing.transform(contour), closed=True) for contour in contours
    )
    return rf"\fill[{_colour_name(text.colour)}] {outlines};"
