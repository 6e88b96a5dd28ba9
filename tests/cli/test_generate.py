import pytest

FORMULA = "c a comment\np cnf 1 2\n-1 0 -1\n0\n%\n0\n"


@pytest.mark.parametrize("name", ["fvs", "cvc", "cfvs"])
def test_planted(fpt, save, name):
    made = fpt(f"generate planted {name} 20 --seed 3 --solution s")
    save("g", made.out)
    assert fpt(f"verify {name} g s").status == 0
    assert made.err.endswith(f"optimum {fpt(f'solve {name} g --json').json['value']}\n")


@pytest.mark.parametrize("name", ["fvs", "cvc", "steiner", "cds", "max-leaf", "cfvs", "coct"])
def test_cnf(fpt, save, name):
    save("f", FORMULA)
    save("w", "s SATISFIABLE\nv -1 0\n")
    made = fpt(f"generate cnf {name} f --witness w --solution s --decomposition d")
    save("g", made.out)
    k = made.err.split("k = ")[1].split(",")[0]
    assert fpt(f"verify {name} g s -k {k}").status == 0
    assert fpt(f"solve {name} g -k {k} --decomposition d").status == 0


def test_hitting_set(fpt, save):
    save("h", "2\n1,2\n1,1 2,1\n")
    cycles = save("s", "")
    save("w", "2 1\n")
    made = fpt("generate hitting-set max-cycle-cover h --directed --witness w --solution s")
    arcs = {tuple(line.split()) for line in made.out.splitlines()[2:]}
    rows = [line.split() for line in cycles.read_text().splitlines()]
    assert made.err.endswith(f"k = {len(rows)}\n")
    assert all((row[i - 1], row[i]) in arcs for row in rows for i in range(len(row)))


@pytest.mark.parametrize(
    ("line", "text", "message"),
    [
        ("cnf fvs f", "1 2 0\n", "f: line 1: expected the header"),
        ("cnf fvs f", "p cnf 1 1\n2 0\n", "line 2: variable 2"),
        ("cnf fvs f", "p cnf 1 1\nx 0\n", "line 2: expected a whole number"),
        ("cnf fvs f", "p cnf 1 99999999999\n1 0\n", "but there are 1"),
        ("cnf fvs missing", "", "missing"),
        ("cnf ham-path f", FORMULA, "choose from"),
        ("cnf fvs f --solution s", FORMULA, "together"),
        ("cnf fvs f --decomposition no/folder", FORMULA, "cannot write"),
        ("cnf fvs f --decomposition -", FORMULA, "standard output"),
        ("hitting-set cycle-packing f", "2\n1 2\n", "line 2: expected ROW,COLUMN"),
        ("hitting-set disconnected-dominating-set f --directed", "1\n", "no directed form"),
        ("planted fvs 100000000000", "", "edges"),
    ],
)
def test_bad_input(fpt, save, line, text, message):
    save("f", text)
    outcome = fpt(f"generate {line}")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
