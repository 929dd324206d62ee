import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from planemap.errors import InputError
from planemap.formats.json.stream import json_values
from planemap.graph.plane_graph import PlaneGraph
from support.documents import edge_set, read_all, read_one

GOOD = '{"edges": [[1, 2]]}'
VALUES = st.recursive(
    st.none() | st.integers() | st.text('{}[]"\\\n,#a'),
    lambda inner: st.lists(inner) | st.dictionaries(st.text('{["a'), inner),
    max_leaves=8,
)


@given(
    st.lists(st.dictionaries(st.just("k"), VALUES)),
    st.sampled_from([None, 0, 2]),
    st.sampled_from(["", "\n", ",\n", "\n\n# a comment\n"]),
)
def test_values_read_back_however_they_are_laid_out(values, indent, between):
    text = between.join(json.dumps(value, indent=indent) for value in values)
    for blocks in ([text], text.splitlines(keepends=True)):
        assert [value for _, value in json_values(blocks)] == values


def test_a_long_value_over_many_blocks_is_followed_by_the_next():
    edges = [[i, i + 1] for i in range(20_000)]
    first, second = read_all(json.dumps({"edges": edges}, indent=1) + "\n" + GOOD)
    assert (len(first.edges()), second.place) == (20_000, "in, line 80005")


def test_a_list_holds_documents_or_pairs():
    assert [d.place for d in read_all(f"[{GOOD},\n{GOOD}]")] == [
        "in, line 1, item 1",
        "in, line 1, item 2",
    ]
    assert read_one("[[1, 2], [2, 3]]").edges() == [("1", "2"), ("2", "3")]
    assert read_one("[[1, 2], [2, 3]]", "polygon").rings()[0] == [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ('{"edges": [[1, 2]', "truncated"),
        ('{"edges": [[1, 2],', "truncated"),
        ('{"edges": [["a', "truncated"),
        ('{"edges":', "truncated"),
        ('{"edges": [[1 2]]}', "column 15"),
        ('{\n "edges": [\n  oops,\n  {"a": 1}\n ]\n}', "column 3"),
        ("Segmentation fault", "not valid JSON"),
        ("17", "a document is a JSON object"),
        ('{"rotation": {"a": [], "a": []}}', "duplicate key 'a'"),
        ('{"x": 1e999999999}', "past the limit"),
        ('{"x": ' + "[" * 101 + "]" * 101 + "}", "nesting"),
        ('{"x": ' + "[" * 100_000, "nesting"),
    ],
    ids=range(12),
)
@pytest.mark.parametrize("before", [0, 1, 3])
def test_a_bad_document_costs_only_itself(bad, message, before):
    lines = [GOOD] * before + [bad] + [GOOD] * (3 - before)
    results = read_all("\n".join(lines) + "\n")
    error = results.pop(before)
    assert str(error).startswith(f"in, line {before + 1}: ")
    assert message in str(error)
    assert [document.edges() for document in results] == [[("1", "2")]] * 3


def test_deep_nesting_over_many_lines_is_one_error():
    with pytest.raises(InputError, match="line 1: the nesting"):
        read_one("[\n" * 100_000)


def test_node_link_keeps_tuples_isolated_nodes_and_coordinates():
    graph = nx.grid_2d_graph(2, 3)
    graph.add_node((5, 5))
    nx.set_node_attributes(graph, {node: node for node in graph}, "pos")
    nx.set_edge_attributes(graph, float("nan"), "weight")
    for key in ("links", "edges"):
        document = read_one(json.dumps(nx.node_link_data(graph, edges=key)))
        assert document.positions() == {str(node): node for node in graph}
        assert edge_set(document.edges()) == edge_set(graph.edges)


def test_node_link_keeps_the_embedding_of_to_networkx():
    graph = PlaneGraph.from_edges(["ab", "bc", "ca", "ad", "bd", "cd"], outer="bad")
    data = nx.node_link_data(graph.to_networkx(), edges="links")
    assert read_one(json.dumps(data)).graph() == graph


def test_d3_links_count_the_nodes():
    text = '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}'
    assert read_one(text).edges() == [("b", "a")]


@pytest.mark.parametrize(
    ("nodes", "message"),
    [
        ([{"id": 1}], "link 0: the edge ends at '2'"),
        ([{"id": 1}, {"id": "1"}], "node 1: duplicate node"),
        ([{"id": 1, "x": 0}, {"id": 2}], "node '1': a coordinate is missing"),
        ([{"id": 1, "x": 0, "y": 0}, {"id": 2}], "node '2': its coordinates are missing"),
    ],
)
def test_node_link_faults_are_placed(nodes, message):
    with pytest.raises(InputError, match=message):
        read_one(json.dumps({"nodes": nodes, "links": [{"source": 1, "target": 2}]}))
