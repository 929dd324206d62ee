"""What holds for every format: round trips, encodings, packing, limits and damaged input."""

import csv
import gzip
import io
import json
from contextlib import suppress
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planemap.errors import InputError
from planemap.files import encode
from planemap.formats import limits
from planemap.formats.document import Document, graph_fields
from planemap.formats.reading import read_documents, read_stream
from planemap.generate.triangulations import random_triangulation
from support.documents import edge_set, read_all, read_one


def table(graph, delimiter):
    text = io.StringIO()
    rows = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL, lineterminator="\n")
    rows.writerows([("source", "target"), *graph.edges])
    return text.getvalue()


def quoted(name):
    return '"' + name.replace('"', '\\"') + '"'


def as_document(graph):
    return Document({"vertices": list(graph), "edges": list(graph.edges)})


WRITERS = {
    "json": lambda graph: as_document(graph).to_json(),
    "node-link": lambda graph: json.dumps(nx.node_link_data(graph, edges="links"), indent=1),
    "csv": lambda graph: table(graph, ","),
    "tsv": lambda graph: table(graph, "\t"),
    "edges": lambda graph: table(graph, " "),
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "dot": lambda graph: (
        "graph {\n" + "".join(f"{quoted(u)} -- {quoted(v)}\n" for u, v in graph.edges) + "}"
    ),
}
CITIES = nx.relabel_nodes(nx.wheel_graph(4), dict(enumerate(["Köln", "Genève", "La Paz", "€"])))
SAMPLES = [write(CITIES).encode() for write in WRITERS.values()] + [
    b"a: b c\nb: a c\nc: a b\n",
    b"x;y\n0;0\n1,5;0\n0;1\n",
    b"F|nmG\n:Fa@x^\n",
    b"3 bc,ca,ab\n",
    b">>planar_code<<\x03\x02\x03\0\x03\x01\0\x01\x02\0",
    gzip.compress(b"1 2\n2 3\n", mtime=0),
]


@st.composite
def graphs(draw, names):
    vertices = draw(st.lists(names, min_size=2, max_size=7, unique=True))
    pairs = st.sampled_from(list(combinations(vertices, 2)))
    return nx.Graph(draw(st.lists(pairs, min_size=1, unique=True)))


@pytest.mark.parametrize("kind", WRITERS)
@given(graphs(st.text("ab7é名 ,;:#|'\"<&{[-", min_size=1, max_size=4).map("x{}x".format)))
def test_named_graphs_read_back(kind, graph):
    for source_format in (kind, None):
        assert edge_set(read_one(WRITERS[kind](graph), source_format).edges()) == edge_set(
            graph.edges
        )


@given(graphs(st.integers(0, 20)))
def test_the_lists_of_networkx_read_back(graph):
    adjacency, edges = "\n".join(nx.generate_adjlist(graph)), "\n".join(nx.generate_edgelist(graph))
    assert edge_set(read_one(adjacency).edges()) == edge_set(graph.edges)
    assert edge_set(read_one(edges, "no-header").edges()) == edge_set(graph.edges)


@pytest.mark.parametrize("kind", ["graph6", "sparse6", "graphml"])
@given(graphs(st.integers()), st.integers(0, 70))
def test_numbered_graphs_read_back(kind, graph, isolated):
    graph = nx.disjoint_union(graph, nx.empty_graph(isolated))
    document = read_one(encode(as_document(graph), kind))
    assert document.vertices() == list(map(str, graph))
    assert edge_set(document.edges()) == edge_set(graph.edges)


@given(st.integers(1, 20), st.integers(0, 999))
def test_plane_graphs_read_back(size, seed):
    document = Document(graph_fields(random_triangulation(size, seed=seed)))
    assert read_one(encode(document, "jsonl")).graph() == document.graph()
    numbered = read_one(encode(document, "planar_code")).graph()
    order = dict.fromkeys([*document.outer()[:2], *document.vertices()])
    number = {vertex: str(index) for index, vertex in enumerate(order, 1)}
    assert {frozenset(face) for face in numbered.faces} == {
        frozenset(map(number.get, face)) for face in document.graph().faces
    }
    assert numbered.outer == tuple(map(number.get, document.outer()))


@given(
    st.lists(st.tuples(st.fractions(), st.integers()), min_size=3, unique=True),
    st.sampled_from([" ", ",", ";", "\t", ", "]),
)
def test_polygons_read_back(corners, delimiter):
    text = "".join(f"{x}{delimiter}{y}\n" for x, y in corners)
    assert read_one(text, "polygon").rings()[0] == corners


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_line_ends_and_gzip_change_nothing(kind, encoding):
    clean = WRITERS[kind](CITIES)
    for line_end in ("\n", "\r\n", "\r"):
        data = f"\n{clean}\n\n".replace("\n", line_end).encode(encoding)
        assert (
            read_one(data).fields == read_one(gzip.compress(data)).fields == read_one(clean).fields
        )


def test_a_guessed_code_page_is_noted_and_can_be_given():
    data = "a,b\nb,Łódź\n".encode("cp1250")
    assert "line 2 is not UTF-8" in read_one(data).notes[0]
    assert read_one(data, "encoding=cp1250").vertices()[2] == "Łódź"


class Trickle(io.BufferedIOBase):
    """A pipe that has only these pieces so far."""

    def __init__(self, pieces):
        self.pieces = list(pieces)

    def read1(self, size=-1):
        return self.pieces.pop(0)


@pytest.mark.parametrize(
    "data",
    [
        b'{"edges": []}\n',
        b'{\n"edges": []\n}\n',
        b"Bg\n",
        b"2 b,a\n",
        b"\x02\x02\0\x01\0",
        SAMPLES[-2],
    ],
)
def test_a_document_comes_without_waiting_for_the_next(data):
    assert isinstance(next(read_stream(Trickle([data]), "pipe")), Document)


@pytest.mark.parametrize("data", SAMPLES, ids=range(len(SAMPLES)))
def test_a_slow_pipe_gives_the_same_documents(data):
    pieces = [data[i : i + 1] for i in range(len(data))] + [b""] * 20
    slow = [document.fields for document in read_stream(Trickle(pieces), "pipe")]
    assert slow == [document.fields for document in read_all(data)]


@pytest.mark.parametrize(
    ("data", "source_format", "message"),
    [
        (b"", None, "no document"),
        (b"# nothing\n\n", None, "no document"),
        (gzip.compress(b"1 2\n2 3\n")[:-3], None, "gzip data is truncated"),
        (gzip.compress(b"1 2\n2 3\n")[:-8] + bytes(8), None, "gzip data is damaged"),
        (gzip.compress(b" " * 2**24), None, "past the limit of 200 times"),
        ("1 2\n".encode("utf-16")[:-1], None, "truncated, or it is not utf-16"),
        (b"PK\x03\x04....", None, "save it as CSV"),
        (b"1 2", "excel", "does not know 'excel'"),
        (b"1 2", "encoding=zlib", "unknown encoding"),
        (b"1 2", "csv,dot", "gives the format twice"),
    ],
    ids=range(10),
)
def test_unreadable_input_is_named(data, source_format, message):
    with pytest.raises(InputError, match=message):
        read_one(data, source_format)


def test_a_missing_file_is_named(tmp_path):
    [error] = read_documents(tmp_path / "absent")
    assert str(error) == f"cannot read {tmp_path / 'absent'}: No such file or directory"


def test_the_size_limit_is_on_a_document_and_not_on_a_stream(monkeypatch):
    monkeypatch.setattr(limits, "MAX_DOCUMENT_BYTES", 200_000)
    line = json.dumps({"padding": "x" * 1000}) + "\n"
    assert all(isinstance(document, Document) for document in read_all(line * 400))
    for text in ("[" + "1," * 200_000, "[\n" + "1,\n" * 200_000, "a b\n" * 100_000):
        with pytest.raises(InputError, match="past the limit"):
            read_one(text)


@settings(max_examples=400)
@given(st.sampled_from(SAMPLES), st.data())
def test_damaged_input_raises_only_input_errors_and_what_is_read_reads_back(sample, data):
    offsets = st.integers(0, len(sample))
    start, end = sorted(data.draw(st.tuples(offsets, offsets)))
    punctuation = st.text('[]{}",:;\n<>#0-', max_size=3).map(str.encode)
    patch = data.draw(st.binary(max_size=3) | punctuation)
    resume = data.draw(st.sampled_from([start, end]))  # the patch is inserted, or replaces a part
    for result in read_all(sample[:start] + patch + sample[resume:]):
        if isinstance(result, Document):
            assert Document.from_json(result.to_json()).fields == result.fields
            with suppress(InputError):
                result.graph()
