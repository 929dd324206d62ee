"""Text that is no table is not read as one, and the lists of other programs are read rightly."""

import io

import pytest

from planemap.errors import InputError
from planemap.formats.reading import read_stream
from support.documents import edge_set, read_all, read_one

K4 = edge_set((u, v) for u in "1234" for v in "1234" if u < v)
GAL = "4\n0 2\n1 3\n1 2\n0 2\n2 2\n1 3\n3 2\n0 2\n"

FOREIGN = {
    "gal": GAL,
    "gal with names": "0 4 towns id\na 2\nb d\nb 2\na c\nc 2\nb d\nd 2\na c\n",
    "metis": "4 5\n2 3 4\n1 3\n1 2 4\n1 3\n",
    "metis, cubic": "4 6\n2 3 4\n1 3 4\n1 2 4\n1 2 3\n",
    "tgf": "1 Bern\n2 Chur\n3 Sion\n#\n1 2\n2 3\n",
    "tgf with repeats": "1 Room\n2 Room\n3 Hall\n#\n1 2\n2 3\n",
    "prolog": "edge(1,2).\nedge(2,3).\nedge(3,1).\n",
    "d2": "a -> b: hello\nb -> c: x\n",
    "tikz": "\\draw (a) -- (b);\n\\draw (b) -- (c);\n",
    "faces": "3 0 1 2\n3 0 2 3\n3 0 3 1\n3 1 3 2\n",
    "triangles": "0 1 2\n0 2 3\n0 3 4\n",
    "lad": "3\n2 1 2\n2 0 2\n2 0 1\n",
    "dreadnaut": "n=4 g\n0: 1 2;\n1: 2 3;\n2: 3.\n",
    "points": "id,x,y\n1,5,6\n2,7,8\n3,9,10\n",
    "rome": "1 0\n2 0\n3 0\n#\n1 0 1 2\n2 0 2 3\n",
    "dimacs without its p": "e 1 2\ne 2 3\ne 3 1\n",
    "obj in the plane": "v 0 0\nv 1 0\nv 0 1\nf 1 2 3\n",
    "triangle's elements": "2 3 0\n1 1 2 3\n2 2 3 4\n",
    "vertices with places": "a 0 0\nb 1 0\nc 0 1\n",
    "lgl": "# a\nb 0.5\nc 1.5\n# b\nd 2.5\n",
    "weighted matrix": "0 2 3\n2 0 5\n3 5 0\n",
    "several graphs": "Graph 1\n1 2\n2 3\n3 1\nGraph 2\n1 2\n2 4\n4 1\n",
    "lists with lengths": "1 2 3 4\n2 1 3\n3 2 1 2\n4 1 1\n",
    "lists with an end": "1: 2 3 0\n2: 1 3 0\n3: 1 2 0\n",
    "yaml": "- a\n- b\n- c\n",
    "settings": "width = 3\nheight = 4\n",
    "code": "G.add_edge(1, 2)\nG.add_edge(2, 3)\nG.add_edge(3, 4)\n",
    "numbered list": "1) a b\n2) b c\n",
    "prose": "This is no graph\nbut just some text that goes on\n",
}


def read_named(name, text):
    [document] = read_stream(io.BytesIO(text.encode()), name)
    return document


@pytest.mark.parametrize("kind", FOREIGN)
def test_other_text_gets_a_question(kind):
    with pytest.raises(InputError, match="--from"):
        read_one(FOREIGN[kind])


def test_a_question_can_be_answered():
    assert read_one(FOREIGN["dimacs without its p"], "columns=2:3").edges()[0] == ("1", "2")
    assert len(read_one(FOREIGN["tgf"], "edges").edges()) == 5
    assert len(read_one(FOREIGN["lists with an end"], "planarity").edges()) == 3


@pytest.mark.parametrize(
    "text",
    [
        "ann 1 5\nbob 2 3\nann 2 4\n",
        "1 2\n2 3 7\n1 3\n",
        "1 2\n2 3 0.5\n2 4\n",
        "hub 1\nhub 2\n1 2\n",
    ],
)
def test_tables_with_mixed_or_missing_cells_are_still_read(text):
    assert len(read_one(text).edges()) == 3


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("# spokes\n0 5\n1 6\n2 7\n# ring\n0 1\n1 2\n2 0\n", 6),
        ("1 2\n1 3\n3 2\n3 4\n4 2\n4 1\n", 6),
        ("u1 1 5\nu2 1 3\nu2 2 1\n", 3),
        ("HUB 1\n1 2\n2 3\n3 4\n", 4),
        ("3 1 5\n2 3\n3 4 7\n4 1\n", 4),
        ("0: 1 2\n2: 1 3\n3: 1 0\n", 6),
        ("cn=a,cn=b\ncn=b,cn=c\n", 2),
        ("tin (Sn),lead (Pb)\nlead (Pb),zinc (Zn)\n", 2),
    ],
)
def test_a_chance_likeness_is_no_doubt(text, count):
    assert len(read_one(text).edges()) == count


def test_the_extension_is_evidence():
    assert "GAL" in str(read_named("square.gal", GAL))
    assert "METIS" in str(read_named("cycle.graph.gz", "4 4\n2 4\n1 3\n2 4\n1 3\n"))
    assert "LGL" in str(read_named("weights.lgl", "# a\nb 1\nc 2\n# b\nc 3\n"))
    assert len(read_named("flat.obj", FOREIGN["obj in the plane"]).edges()) == 3
    assert len(read_named("bare.off", "3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n").edges()) == 3
    assert "not valid DOT" in str(read_named("typo.gv", "grph {\n a -- b\n}\n"))
    assert len(read_named("ratings.ncol", "ann 1 1\nbob 2 1\nann 2 2\n").edges()) == 3
    for name in "path.dot", "path.graph", "path.obj", "path.json":
        assert len(read_named(name, "1 2\n2 3\n").edges()) == 2


def test_plantris_double_code_is_named():
    text = "6 ABCD EFGC BHIE JKHA JDGL KLFI 8 AHB BEC CGD DJA EIF FLG HKI JLK\n"
    with pytest.raises(InputError, match="plantri's double code"):
        read_one(text)


@pytest.mark.parametrize(("first", "end"), [(1, 0), (0, -1)])
def test_the_lists_of_the_planarity_suite(first, end):
    vertices = range(first, first + 4)
    lists = []
    for u in vertices:
        neighbours = " ".join(str(v) for v in vertices if v != u)
        lists.append(f"{u}: {neighbours} {end}\n")
    text = "".join(["N=4\n", *lists])
    for document in read_all(text + text):
        shift = 1 - first
        assert edge_set((int(u) + shift, int(v) + shift) for u, v in document.edges()) == K4
    for cut in text[:-3], "".join(["N=4\n", *lists[:3]]), text.replace("N=4", "N=5"):
        with pytest.raises(InputError, match="line"):
            read_one(cut)
    assert read_one(f"N=2\n{first}: {end}\n{first + 1}: {end}\n").edges() == []


@pytest.mark.parametrize("colon", [":", ""])
def test_blank_lines_part_graphs_that_share_their_names(colon):
    text = "1: 2 3\n2: 1 3\n3: 1 2\n\n1: 2 4\n2: 1 3\n3: 2 4\n4: 1 3\n".replace(":", colon)
    assert [len(document.edges()) for document in read_all(text)] == [3, 4]
    assert len(read_one("1 2\n2 3\n\n1 3\n3 4\n").edges()) == 4


@pytest.mark.parametrize("head", ["0", "hub"])
@pytest.mark.parametrize("source_format", ["adjacency", None])
def test_a_long_first_list_is_no_title(head, source_format):
    text = f"Map\n{head}: 1 2 -3\n1: 4\n2: 5\n-3: 6\n"
    assert len(read_one(text, source_format).edges()) == 6


@pytest.mark.parametrize(
    "start", ['graph "my \\"G\\"" {', "graph <G> {", "graph -1 {", "strict /* x */ graph {"]
)
def test_dot_is_told_by_its_grammar(start):
    assert read_one(f"{start}\n a -- b\n}}\n").edges() == [("a", "b")]


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("Bern: 2\n2: 3\n3:\n", ["Bern 2", "2 3"]),
        ("Graph 1\n1 2\n2 3\n", ["1 2", "2 3"]),
        ("3 2\na b c\nb a\nc a\n", ["a b", "a c"]),
        ("3 2\na b\nb c\n", ["a b", "b c"]),
    ],
)
def test_titles_and_counts_are_told_from_the_first_row(text, edges):
    assert edge_set(read_one(text).edges()) == edge_set(map(str.split, edges))
