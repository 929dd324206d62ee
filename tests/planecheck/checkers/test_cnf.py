from planecheck.checkers.cnf import Cnf


def test_a_dimacs_file_has_the_names_the_counts_and_every_clause():
    formula = Cnf()
    a, b = formula.variable("a"), formula.variable("b", "red")
    formula.require(a, -b)
    assert "".join(formula.dimacs()).splitlines() == [
        'c 2 ["a"]',
        'c 3 ["b", "red"]',
        "p cnf 3 2",
        "1 0",
        "2 -3 0",
    ]
