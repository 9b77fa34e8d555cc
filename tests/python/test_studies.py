import sys

import pytest
from PIL import Image
from support import ROOT, run_program

from latticegas import Estimate, Table

sys.path.insert(0, str(ROOT / "studies"))

import harness  # noqa: E402

# For each study, a row and a column of its quick run.
CHECKS = {
    "anisotropy": ({"Rule": "Order 2"}, "Tension"),
    "capillary_tubes": ({"Part": "Tube", "Angle": 30}, "Pressure over exact"),
    "constants": ({"Factor": 1}, "Tension"),
    "dial": ({"Range": 2, "Heat": 5, "Weight": -0.5}, "Tension"),
    "hydrodynamic_limit": ({"Size": 128}, "Ratio"),
    "permeability": ({"Part": "Spheres", "Solid": 0.5236, "Side": 32}, "Permeability"),
    "positive_tension": ({"Fluid": "Exact, dilute"}, "Tension"),
    "potential_search": ({"Control": "Gaussian"}, "TensionX"),
    "roughness": ({"Rule": "Rothman-Keller", "Length": 32}, "Width"),
    "surfactant": ({"Share": 0.1, "Step": 1000}, "Size"),
    "tension_theory": ({"Rule": "Exact"}, "Tension"),
    "validation": ({"Part": "Rest", "Temperature": 0.7}, "Gap"),
    "volume_interfaces": ({"Part": "Flat", "Rule": "Rothman-Keller"}, "Tension"),
    "volume_tension": ({"Rule": "Order 1"}, "Tension"),
    "volume_theory": ({"Rule": "Order 1"}, "Tension"),
    "wetting": ({"Case": "Split collision"}, "Tension"),
}


def published(name):
    return Table.load(ROOT / "docs" / "results" / f"{name}.csv")


@pytest.mark.parametrize("name", CHECKS)
def test_a_quick_run_agrees_with_the_published_one(name, tmp_path):
    result = run_program("pvpython", ROOT / f"studies/{name}.py", "--quick", "--output", tmp_path)
    assert (result.returncode, result.stderr) == (0, "")
    assert Image.open(tmp_path / f"{name}.png").width > 300
    cells, column = CHECKS[name]
    row = Table.load(tmp_path / f"{name}.csv").where(**cells).having(column)[0]
    if name == "hydrodynamic_limit":
        expected = Estimate(4, 0)
    else:
        labels = {key: cell for key, cell in row.items() if not isinstance(cell, Estimate)}
        expected = published(name).where(**labels).having(column)[0][column]
    assert row[column].differs_from(0) and not row[column].differs_from(expected)


@pytest.mark.parametrize("name", CHECKS)
def test_the_page_and_the_full_report_say_what_the_published_table_does(name):
    texts = harness.published_texts(name, __import__(name).report(published(name)))
    for path, text in texts.items():
        remedy = f"Run ./run study {name} --from-csv docs/results/{name}.csv --publish"
        assert path.read_text("utf-8") == text, remedy


def test_only_the_full_report_has_the_details(tmp_path, monkeypatch):
    monkeypatch.setattr(harness, "DOCS", tmp_path)
    report = harness.Report("Title", ["A conclusion.", ""], [Table([{"Long table": 1}])])
    with pytest.raises(SystemExit, match="No page"):
        harness.published_texts("new", report)

    page = tmp_path / "page.md"
    page.write_text("Before\n<!-- Written by ./run study new -->\nStale\n<!-- End -->\nAfter\n")
    texts = harness.published_texts("new", report)
    short, full = texts[page], texts[tmp_path / "results" / "new.md"]
    assert short.startswith("Before\n") and short.endswith("After\n") and "Stale" not in short
    assert "A conclusion." in short and "Long table" not in short and "(results/new.md)" in short
    assert all(part in full for part in ("# Title", "A conclusion.", "Long table", "(../page.md)"))
