import math
import re

import latticegas
import numpy as np
import pytest
from paraview import simple
from support import column, field, output, particles, producer, small_source

ROWS = [(r / 4, round(-math.exp(-((r / 4) ** 2) / 8), 6)) for r in range(25)]
CLEAN = "r,phi\n" + "".join(f"{r},{phi}\n" for r, phi in ROWS)
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def exact_run(**properties):
    defaults = {"Rule": "Exact potential", "Temperature": 20, "StepsPerFrame": 1}
    return simple.LatticeGasStep(Input=small_source(), **{**defaults, **properties})


def reader(folder, text):
    path = folder / f"{len(list(folder.iterdir()))}.csv"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return simple.CSVReader(FileName=[str(path)])


@pytest.mark.parametrize("rule, order", [("Exact potential", 1), ("Flux-field", 8)])
def test_the_default_expression_is_the_gaussian(rule, order):
    settings = {"Rule": rule, "Order": order, "Range": 1.5, "Strength": 3}
    formula = output(exact_run(Potential="Expression", **settings), 1)
    built_in = output(exact_run(**settings), 1)
    assert particles(formula) == particles(built_in)
    assert field(formula, "DeltaV") == pytest.approx(field(built_in, "DeltaV"), rel=1e-12)


def test_an_expression_may_have_conditions():
    well = exact_run(Potential="Expression", Expression="if(r > 0.5 & r <= 1.5, -1, 0)", Cutoff=1)
    spike = exact_run(Potential="Nearest neighbor")
    assert field(output(well, 1), "DeltaV") == field(output(spike, 1), "DeltaV")


@pytest.mark.parametrize(
    "expression, parts",
    [
        ("", ["Expression is empty", "such as"]),
        ("exp(-r", ["cannot be read"]),
        ("exp(-x)", ['has "x"', "r Range pi"]),
        ("exp(-r**2)", ['has "**"', "^"]),
        ("0,5*exp(-r)", ['has ","', "decimal points"]),
        ("2 3*exp(-r)", ['has "3"']),
        ("\N{MINUS SIGN}exp(-r)", ['has "\N{MINUS SIGN}"']),
        ("while(1){r}", ['has "while"']),
        ("(r:=1)", ['has ":="']),
        ("(" * 450 + "r" + ")" * 449, ["cannot be read"]),
        ("r+" * 600 + "r", ["1201 characters", "1000"]),
        ("-1/r", ["at r = 0", "share a site"]),
    ],
)
def test_a_bad_expression_is_refused(expression, parts, messages):
    run = exact_run(Potential="Expression", Expression=expression)
    assert output(run, 1).GetNumberOfPoints() == 0
    messages.expect(*parts)


@pytest.mark.parametrize("expression", ["-exp(-r/Range)/r", "4/r^12-4/r^6", "erfc(r)*log(2r)"])
def test_a_singular_formula_is_refused_with_one_that_works(expression, messages):
    run = exact_run(Potential="Expression", Expression=expression, Rule="Flux-field", Order=2)
    assert output(run, 1).GetNumberOfPoints() == 0
    run.Expression = re.search('as in "(.*?)"', messages.take())[1]
    assert output(run, 1).GetNumberOfPoints() > 0


def test_a_cusp_has_an_exact_energy_and_no_series(messages):
    run = exact_run(Potential="Expression", Expression="-exp(-r)")
    assert output(run, 1).GetNumberOfPoints() > 0
    run.Rule, run.Order = "Flux-field", 2
    assert output(run, 1).GetNumberOfPoints() == 0
    messages.expect("no series of Order 2", "derivative 2", "r = 0")


@pytest.mark.parametrize(
    "text",
    [
        "\N{ZERO WIDTH NO-BREAK SPACE}" + CLEAN.replace("\n", "\r\n"),
        CLEAN.split("\n", 1)[1],
        CLEAN.replace(",", ";"),
        "# " + CLEAN.replace(",", " "),
        CLEAN.replace("\n1.0,", "\n,\n1.0,"),
        CLEAN.replace("r,phi", "distance,energy").replace(",", ", "),
        ",Phi,R\n" + "".join(f"{k},{phi},{r}\n" for k, (r, phi) in enumerate(reversed(ROWS))),
        CLEAN.replace("-", "\N{MINUS SIGN}") + "\n\n",
        "Soft well 2, fitted in 2020\n" + CLEAN,
        "Soft well,\n,\n" + CLEAN.split("\n", 1)[1],
        "# r and phi of a well\n# 1, 2\n" + CLEAN.replace("\n1.0,", "\n# halfway\n1.0,"),
        "# r and phi of a well\n" + CLEAN.replace(",", " ").split("\n", 1)[1],
        CLEAN.replace("r,phi", "r,phi\nsites,kT"),
        CLEAN.replace("r,phi", "r (sites),phi [kT]").replace(",", "   "),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "sep=;\r" + EUROPEAN.replace("\n", "\r"),
        EUROPEAN,
        EUROPEAN.split("\n", 1)[1],
        EUROPEAN.replace(";", " "),
        '"' + EUROPEAN.replace(";", '","').replace("\n", '"\n"')[:-1],
        EUROPEAN.replace(";", "\t").replace("phi", "\N{GREEK SMALL LETTER PHI}").encode("utf-16"),
        EUROPEAN.replace("r;phi", "r;phi\n\N{MICRO SIGN}m;J").encode("cp1252"),
        "note,phi,r\n" + "".join(f'"a, b",{phi},{r}\n' for r, phi in ROWS),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_a_table_reads_however_it_was_saved(text, tmp_path):
    clean = output(exact_run(Potential="Table", Table=reader(tmp_path, CLEAN)), 1)
    assert field(clean, "DeltaV") == pytest.approx(field(output(exact_run(), 1), "DeltaV"), rel=0.1)
    saved = output(exact_run(Potential="Table", Table=reader(tmp_path, text)), 1)
    assert field(saved, "DeltaV") == field(clean, "DeltaV")


@pytest.mark.parametrize(
    "text, parts",
    [
        (CLEAN.replace(".", ","), ["Row 1", "4 cells", "decimal commas"]),
        (EUROPEAN.replace("0,5;", "0.5;"), ["Row 3", "mixes decimal commas"]),
        ("r,phi\n0,\n1,\n2,\n3,\n", ["Row 1", "no phi", "empty"]),
        ("A title\nr,phi\n0,-1\n1,\n2,-0.2\n3,-0.1\n4,0\n", ["Row 2", "line 4 of", "no phi"]),
        ("0,\n1,-0.5\n2,-0.2\n3,-0.1\n4,0\n", ["starts at r = 1"]),
        (CLEAN.replace("\n0.5,", "\n,"), ["Row 3", "no r"]),
        ("n r phi\n1 0 -1\n1 -0.5\n3 2 -0.2\n4 3 0\n", ["Row 2", "2 cells, and not 3"]),
        (CLEAN.replace("\n0.5,", "\n#N/A,"), ["Row 3", "#N/A"]),
        ("", ["0 columns"]),
        ('r,phi\n0,"-1,500"\n1,"-1,250"\n2,-750\n3,0\n', ["Row 1", "thousands", "Write -1500"]),
        ("r\tphi\n0\t-4,125\n1\t-3,125\n2\t-2,125\n3\t-1,125\n", ["comma may mark thousands"]),
        ("r;phi\n0;-1.525\n1;-1.255\n2;-75\n3;0\n", ["point may mark thousands"]),
        ("r,phi\n0,-1.525\n1,-1.255\n2,-750\n3,0\n", ["point may mark thousands"]),
        ("r,phi\n0,-3.000\n1,-2.500\n2,-1.255\n3,0\n", ["point may mark thousands"]),
        ('r,phi\n0,"-1,500.5"\n1,-900\n2,-750\n3,0\n', ["Row 1", "no marks for thousands"]),
        ("r;phi\n0;-1 500\n1;-900\n2;-750\n3;0\n", ["Row 1", "no marks for thousands"]),
        ("r;phi\n0;-1'500\n1;-900\n2;-750\n3;0\n", ["Row 1", "no marks for thousands"]),
        (CLEAN.replace("0.5,", "half,"), ["Row 3", '"half"']),
        (CLEAN.replace("0.0,-1.0\n", ""), ["starts at r = 0.25"]),
        ("a,b,c\n0,1,2\n", ["3 columns", "Name two columns r and phi"]),
    ],
)
def test_an_unclear_table_is_refused(text, parts, tmp_path, messages):
    run = exact_run(Potential="Table", Table=reader(tmp_path, text))
    assert output(run, 1).GetNumberOfPoints() == 0
    messages.expect(*parts)


@pytest.mark.parametrize(
    "text",
    [
        "0,-2.125\n1,-1.125\n2,-1\n3,0\n",
        "0;-2,1250\n1;-1,125\n2;-1\n3;0\n",
        "0;-2,125\n1;-1,125\n2;-1,000\n3;0,000\n",
    ],
)
def test_three_decimals_are_no_thousands(text, tmp_path):
    plain = reader(tmp_path, "0,-2.125\n1,-1.125\n2,-1.0\n3,0\n")
    runs = (exact_run(Potential="Table", Table=one) for one in (plain, reader(tmp_path, text)))
    assert len({field(output(run, 1), "DeltaV") for run in runs}) == 1


def test_a_table_from_a_filter_is_taken_as_it_comes(tmp_path):
    clean = reader(tmp_path, CLEAN)
    passed = output(exact_run(Potential="Table", Table=producer(output(clean))), 1)
    direct = output(exact_run(Potential="Table", Table=clean), 1)
    assert field(passed, "DeltaV") == field(direct, "DeltaV")


@pytest.mark.parametrize(
    "properties, parts",
    [
        ({"Potential": "Table"}, ["not connected", "Change Input"]),
        ({"Rule": "Flux-field", "Order": 13}, ["Order is 13", "1 to 12"]),
        ({"Cutoff": 1e9}, ["Cutoff is 1000000000", "1 to 48"]),
        ({"Range": 0}, ["Range is 0"]),
        ({"Sweeps": 0}, ["Sweeps is 0"]),
        ({"HigherOrderWeight": math.nan}, ["HigherOrderWeight is nan"]),
    ],
)
def test_a_bad_property_is_refused_unless_the_rule_ignores_it(properties, parts, messages):
    run = exact_run(**properties)
    assert output(run, 1).GetNumberOfPoints() == 0
    messages.expect(*parts)
    run.Rule = "FHP-III"
    assert output(run, 1).GetNumberOfPoints() > 0
    messages.expect("ignored, because Rule is FHP-III", *properties.keys() - {"Rule"})


def test_a_dropped_tail_warns_once(messages):
    run = exact_run(Range=3, Cutoff=3)
    assert output(run, 1).GetNumberOfPoints() > 0
    messages.expect("Cutoff 3 drops", "%")
    output(run, 2)


@pytest.mark.parametrize("sampler", ["Heat bath", "Metropolis"])
def test_a_gas_that_cannot_change_has_no_rate_and_resumes(sampler, tmp_path):
    full = latticegas.from_numpy(latticegas.make_state(np.full((8, 8), 126, np.uint8)))
    rule = {"Rule": "Exact potential", "Sampler": sampler, "StepsPerFrame": 1}
    file = str(tmp_path / "frozen.vti")
    run = simple.LatticeGasStep(Input=full, CheckpointInterval=1, CheckpointFile=file, **rule)
    assert np.isnan(field(output(run, 1), "AcceptanceRate"))
    resumed = simple.LatticeGasStep(Input=simple.OpenDataFile(file), **rule)
    assert column(output(simple.LatticeGasStatistics(Input=resumed), 2), "WaterMass") == 6 * 64


def test_metropolis_counts_no_move_that_changes_nothing():
    """A cold site of one fluid soon has its best outcome, which is a fifth or more of all."""
    cold = {"Charge": "Mass", "Temperature": 0, "Sampler": "Metropolis", "Sweeps": 100}
    run = simple.LatticeGasStep(Input=small_source(Fluids="One"), Rule="Exact potential", **cold)
    assert 0 < field(output(run, 1), "AcceptanceRate") < 0.05


def test_the_report_belongs_to_its_step_in_any_order():
    run = exact_run(Sampler="Metropolis")
    reports = {}
    for step in (3, 1, 2, 3, 1):
        state = output(run, step)
        report = field(state, "AcceptanceRate"), field(state, "DeltaV")
        assert reports.setdefault(step, report) == report
        assert 0 < report[0] < 1
    assert len(set(reports.values())) == 3
    assert np.isnan(field(output(run, 0), "DeltaV"))


def test_rows_in_the_panel_serve_as_a_table(messages):
    rows = [(0, -1), (1, -0.6), (2, -0.2), (3, -0.05), (4, 0)]
    rule = {"Rule": "Exact potential", "Potential": "Table", "Temperature": 5}
    source = small_source()
    expected = latticegas.Simulation(latticegas.to_numpy(source), Table=rows, **rule)
    expected.advance(10)
    run = simple.LatticeGasStep(Input=source, TableRows=list(np.ravel(rows)), **rule)
    assert particles(output(run, 10)) == particles(output(latticegas.from_numpy(expected.state())))
    run.TableRows = [0, -1, 1, 0]
    output(run, 10)
    messages.expect("2 rows")
