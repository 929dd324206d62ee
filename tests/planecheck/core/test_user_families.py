import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

import planecheck
from planecheck.core.user_members import fields_of, member_in
from planemap import InputError, PlaneGraph
from planemap.formats.document import Document
from support.command import audited, invoke, without_times

CLAIMS = """
from dataclasses import dataclass
import networkx as nx, planecheck
from hypothesis import strategies as st

@dataclass
class Box:
    side: int

wheels = planecheck.family("wheels", lambda n: [nx.wheel_graph(n + 1)], min_size=3)
boxes = planecheck.family("boxes", lambda n: [Box(n)], max_size=2)
lists = planecheck.family("lists", st.lists(st.integers()))

@planecheck.claim("wheels", family=wheels)
def few_edges(G): return G.size() < 10

@planecheck.claim("boxes", family=boxes)
def small(box): return box.side < 4

@planecheck.claim("lists", family=lists)
def light(numbers): return sum(numbers) < 1000
"""


def test_own_families_are_audited_saved_and_replayed(tmp_path):
    (file := tmp_path / "mine.py").write_text(CLAIMS)
    arguments = (
        "audit",
        "--claims",
        file,
        "--max-size",
        6,
        "--json",
        "-",
        "--save",
        tmp_path / "kept",
    )
    alone, apart = (without_times(invoke(*arguments, "-j", jobs).stdout) for jobs in (1, 2))
    assert alone == apart
    sizes = {claim["id"]: claim["counterexample_size"] for claim in alone["claims"]}
    assert sizes == {"wheels": 5, "boxes": 4, "lists": 1}
    assert alone["claims"][2]["counterexample"]["member"] == "[1000]"
    replayed = invoke("replay", tmp_path / "kept")
    assert (replayed.exit_code, replayed.stdout.count("refuted")) == (1, 3)


def test_a_sample_is_reduced():
    family = planecheck.family(
        "words",
        lambda n: ["a" * n],
        sample=lambda n, random: "".join(random.choices("ab", k=n)),
        smaller=lambda word: (word[:i] + word[i + 1 :] for i in range(len(word))),
    )
    claim = planecheck.claim("few", family=family)(lambda word: word.count("b") < 3)
    (result,) = planecheck.audit(claim, jobs=1).claims
    assert (result.counterexample["member"], result.counterexample_size) == ("'bbb'", 3)
    assert result.max_size == 6


def test_a_strategy_is_never_called_exhaustive_and_counts_what_is_passed_over():
    def check(n):
        planecheck.assume(n % 2)
        return n != 4

    claim = planecheck.claim("odd", family=planecheck.family("ten", st.integers(0, 9)))(check)
    (result,) = planecheck.audit(claim, jobs=1).claims
    assert (result.verdict, result.instances, result.passed_over) == ("holds", 5, 5)
    assert [row.stage for row in result.coverage] == ["samples"]


def odd_graph():
    graph = nx.Graph([(2, "b"), (1, (0, 0)), (2, 1), ("1", "b")], name="odd")
    graph.add_edge("b", 1, weight=0.1)
    return graph


@pytest.mark.parametrize(
    "member",
    [
        [(0.1, -2), {"a": {1}}, (None,), float("inf"), frozenset({2})],
        (Fraction(1, 3), b"x"),
        np.eye(2, dtype="float32"),
        PlaneGraph.from_edges([(1, 2), (2, 3), (3, 1)], outer=[3, 2, 1]),
        (odd_graph(), 3),
    ],
)
def test_a_member_comes_back_from_its_case(member):
    case = Document.from_json(Document(fields_of(member)).to_json())
    (again,) = member_in("any", lambda size: (), case)
    assert (type(again), fields_of(again)) == (type(member), fields_of(member))


def test_a_case_s_text_is_never_run(tmp_path):
    case = Document({"member": f"open({str(tmp_path / 'ran')!r}, 'w')"})
    with pytest.raises(InputError, match="does not list it"):
        member_in("any", lambda size: (), case)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        ((range, "name"), {}, "name comes first"),
        (("a", [1, 2]), {}, "or a Hypothesis strategy"),
        (("a", range), {"smaller": 3}, "smaller must be a function"),
        (("a", range), {"min_size": 9}, "no range of sizes"),
        (("a", st.none()), {"smaller": list}, "by itself"),
    ],
)
def test_a_bad_family_is_refused(arguments, options, words):
    with pytest.raises(InputError, match=words):
        planecheck.family(*arguments, **options)


def test_a_helper_s_file_keeps_its_claims_to_itself(tmp_path):
    (tmp_path / "helping.py").write_text(
        "import planecheck\n"
        "def about(id): return planecheck.claim(id, family='sizes')(lambda n: id != 'theirs')\n"
        "theirs = about('theirs')\nwanted = about('wanted')\n"
    )
    (tmp_path / "mine.py").write_text("from helping import about, wanted\nabout('mine')\n")
    code, claims = audited("--claims", tmp_path / "mine.py")
    assert (code, list(claims)) == (0, ["mine", "wanted"])


@pytest.mark.parametrize(
    ("name", "size", "count"),
    [
        ("graphs", 5, 34),
        ("trees", 7, 11),
        ("triangulations", 8, 14),
        ("polygons-with-holes", 7, 76),
    ],
)
def test_the_families_of_roles_are_listed_by_name(name, size, count):
    lines = invoke("enumerate", name, size).stdout.splitlines()
    assert len({json.dumps(json.loads(line)) for line in lines}) == count


def test_a_check_that_changes_its_member_harms_no_other_and_no_case():
    token = object()
    paths = planecheck.family("paths", lambda n: [[nx.path_graph(n + 1), token]], max_size=3)
    cuts = planecheck.claim("cuts", family=paths)(lambda m: m[0].remove_node(0) or len(m[0]) < 3)
    whole = planecheck.claim("whole", family=paths)(lambda m: 0 in m[0] and m[1] is token)
    report = planecheck.audit(cuts, whole, jobs=1)
    assert report["whole"].passed
    assert report["cuts"].counterexample["member"].startswith("[Graph([(0, {}), (1, {}), (2,")
