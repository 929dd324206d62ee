import logging
import os
import shutil
import subprocess
import sys
from io import BytesIO
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib
import networkx as nx
import numpy as np
import pytest
from PIL import Image

from planemap.drawing.rectangular import rectangular_dual
from planemap.drawing.transversal import tight_drawing
from planemap.errors import InputError
from planemap.formats.document import Document, graph_fields
from planemap.generate.polygons import comb_polygon
from planemap.generate.polyhedra import random_cubic_polyhedron
from planemap.generate.triangulations import random_triangulation
from planemap.pictures.render import KINDS, render
from planemap.polygons.triangulation import triangulate_polygon
from planemap.tilings.construction import construct
from planemap.transversal.minimal import minimal_structure

pytestmark = pytest.mark.filterwarnings("error")

LABELS = [
    "$x$",
    "<b>&amp;",
    "a_b%",
    r"\input{x}#~^",
    "a\n\x00\x1b",
    "Київ 東京",
    "Côte--d'Or",
    "\ud800",
]
SHOWN = [*LABELS[:4], r"a\n\x00\x1b", *LABELS[5:7], r"\ud800"]
AWKWARD = Document(
    {
        "edges": list(pairwise(LABELS)),
        "positions": {label: (i % 2 * 4, i) for i, label in enumerate(LABELS)},
        "witness": {"message": "</svg> $5 \\end{document} 100%", "vertices": LABELS[:1]},
    }
)
EDGE = {"edges": [["a", "b"]]}
BROKEN = {
    "no position at all": EDGE | {"positions": {}},
    "not numbers": EDGE | {"positions": {"a": [float("nan"), 0], "b": "here", "c": [1, 1]}},
    "one point": EDGE | {"positions": {"a": [1, 1], "b": [1, 1]}, "structure": [["a", "b", "red"]]},
    "huge": EDGE | {"positions": {"a": [-(10**5000), 0], "b": [10**5000, "1/" + "7" * 500]}},
    "strange colour": EDGE | {"structure": [["a", "b", ["green"]], ["a", "z", "red"]]},
    "one-sided rotation": {"rotation": {"a": ["b", "c"], "b": []}},
    "flat tiles": EDGE | {"triangles": {"a": [[0, 0]] * 3, "b": [[0, 0], [1, 1], [2, 2]]}},
    "no tiles": EDGE | {"triangles": {"a": None}},
    "no tiling": EDGE | {"triangles": None, "reason": "too many flat angles"},
    "flat rectangles": EDGE | {"rectangles": {"a": [0, 0, 0, 1], "b": [3, 1, 0, 0], "c": [1]}},
    "bow tie": {"polygon": [[0, 0], [1, 1], [1, 0], [0, 1], 7], "diagonals": [[0, 9], 3, [1, 1]]},
    "short polygon": {"polygon": [[0, 0]]},
    "empty polygon": {"polygon": []},
    "empty graph": {"edges": []},
    "cyclic lattice": EDGE | {"lattice": {"structures": [[], []], "covers": [[0, 1], [1, 0], [5]]}},
    "one long word": EDGE | {"witness": {"message": "\0" * 5000}},
    "empty lattice": {"lattice": {}},
    "stray witness": EDGE | {"witness": {"vertices": ["z"], "edges": [["a", "z"]], "points": [1]}},
}


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall("{*}text")]


def test_labels_stay_text_in_svg():
    assert texts(render(AWKWARD, "svg")) == [*SHOWN, AWKWARD.fields["witness"]["message"]]


def test_svg_has_nothing_that_clashes_in_a_page():
    nodes = list(ElementTree.fromstring(render(AWKWARD, "svg")).iter())
    tags = {node.tag.split("}")[1] for node in nodes}
    assert tags == {"svg", "rect", "g", "path", "circle", "text"}
    assert not {"id", "class", "style"} & {name for node in nodes for name in node.attrib}


@pytest.mark.parametrize("kind", KINDS)
def test_no_format_complains_of_labels(kind, caplog, capfd):
    with caplog.at_level(logging.WARNING):
        start = render(AWKWARD, kind)[:4]
    assert start == {"svg": b"<svg", "png": b"\x89PNG", "pdf": b"%PDF", "tex": b"% Ma"}[kind]
    assert (caplog.text, capfd.readouterr().err) == ("", "")


def words_in(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_labels_stay_text_in_pdf(tmp_path):
    (tmp_path / "labels.pdf").write_bytes(render(AWKWARD, "pdf"))
    words = words_in(tmp_path / "labels.pdf")
    assert [label for label in [*SHOWN[:5], "Київ"] if label not in words] == []


def test_labels_stay_text_in_tikz():
    source = render(AWKWARD, "tex").decode()
    for spelling in r"{\$x\$}", r"{a\_b\%}", r"{$\backslash$input$\{$x$\}$\#", r"C\^{o}te", "東京":
        assert spelling in source
    assert source.count(r"\end{document}") == 1


def has_tikz():
    found = shutil.which("pdflatex") and shutil.which("kpsewhich")
    return found and subprocess.run(["kpsewhich", "tikz.sty"], capture_output=True).stdout


@pytest.mark.skipif(not has_tikz(), reason="needs LaTeX with TikZ")
@pytest.mark.parametrize("main", ["picture", "paper"])
def test_tikz_compiles_alone_and_in_a_paper(main, tmp_path):
    (tmp_path / "picture.tex").write_bytes(render(AWKWARD, "tex"))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\input{picture}\newpage\input{picture}\end{document}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", main]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120).stdout
    assert {"picture": b"picture.pdf (1 page", "paper": b"paper.pdf (2 pages"}[main] in log


def test_bytes_depend_on_neither_process_nor_settings(tmp_path):
    (tmp_path / "in.json").write_text(AWKWARD.to_json(), encoding="utf-8")
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.bbox: tight\nfont.size: 3\n")
    script = """
import pathlib, sys
from planemap.formats.document import Document
from planemap.pictures.render import KINDS, render
for kind in KINDS:
    document = Document.from_json(pathlib.Path("in.json").read_text(encoding="utf-8"))
    pathlib.Path(kind).write_bytes(render(document, kind))
assert "matplotlib.pyplot" not in sys.modules
"""
    environment = os.environ | {"PYTHONHASHSEED": "77", "SOURCE_DATE_EPOCH": "1"}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    assert [k for k in KINDS if (tmp_path / k).read_bytes() != render(AWKWARD, k)] == []


def test_the_callers_settings_are_left_alone():
    with matplotlib.rc_context({"pdf.fonttype": 3, "font.size": 33}):
        render(AWKWARD, "png")
        assert (matplotlib.rcParams["pdf.fonttype"], matplotlib.rcParams["font.size"]) == (3, 33)


@pytest.mark.parametrize("fields", BROKEN.values(), ids=BROKEN)
def test_broken_answers_are_painted(fields):
    svg = render(Document(fields), "svg")
    page = ElementTree.fromstring(svg).get("viewBox").split()
    assert all(20 <= float(length) <= 1500 for length in page[2:])
    assert b"nan" not in svg + render(Document(fields), "tex")
    assert Image.open(BytesIO(render(Document(fields), "png"))).width == 3 * int(page[2])


def test_png_shows_the_arrows_where_they_are():
    triples = [["a", "b", "red"], ["a", "c", "blue"]]
    positions = {"a": (0, 0), "b": (0, 1), "c": (1, 0)}
    png = render(Document({"edges": [], "structure": triples, "positions": positions}), "png")
    red, _, blue = np.asarray(Image.open(BytesIO(png)).convert("RGB"), int).T
    xs, ys = np.nonzero(red > blue + 100)
    assert xs.max() < len(red) / 4 < np.ptp(ys)
    xs, ys = np.nonzero(blue > red + 100)
    assert ys.min() > 3 / 4 * red.shape[1] > np.ptp(xs) / 2


def test_results_show_themselves_in_a_notebook():
    graph = random_triangulation(6, seed=0)
    structure, comb = minimal_structure(graph), comb_polygon(10)
    tiling = construct(random_cubic_polyhedron(10, seed=0))
    drawn = tight_drawing(structure), rectangular_dual(structure), tiling
    for result in graph, structure, *drawn, comb, triangulate_polygon(comb):
        assert sorted(texts(result._repr_svg_())) == list("0123456789")
    assert "stroke-dasharray" in structure._repr_svg_()
    assert "5,001 vertices are too many" in comb_polygon(5001)._repr_svg_()


def test_a_graph_that_is_not_planar_says_why():
    for graph, name in (nx.complete_graph(5), "K5."), (nx.heawood_graph(), "K3,3."):
        *labels, caption = texts(render(Document({"edges": list(graph.edges)}), "svg"))
        assert (len(labels), caption) == (len(graph), f"Not planar: this is a subdivided {name}")


def test_refusals():
    with pytest.raises(InputError, match="no picture format 'gif'"):
        render(Document(graph_fields(random_triangulation(1, seed=0))), "gif")
    with pytest.raises(InputError, match="nothing to paint"):
        render(Document({"name": "empty"}), "svg")
