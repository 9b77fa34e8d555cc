"""ParaView's state files open with the properties and the results that they were saved with."""

import every_filter
import pytest
from paraview import simple, smstate
from proxies import PROXIES, elements, settable
from support import ROOT, output
from verdicts import content

EXAMPLES = sorted((ROOT / "examples" / "states").glob("*.py"))


def session():
    """The properties and the results of our filters, by their names."""
    found = {}
    for (name, _), proxy in simple.GetSources().items():
        if proxy.GetXMLName() in PROXIES:
            # A Python state makes its filters in any order, so namesakes could not be told apart.
            assert name not in found
            settings = {key: elements(proxy, key) for key in settable(proxy)}
            ports = range(proxy.GetNumberOfOutputPorts())
            found[name] = settings, [content(output(proxy, 6, port)) for port in ports]
    return found


def expect_only_the_note_on_few_pressures(messages):
    """The slit of `build_for_curves` drains all at once between its two pressures."""
    said = [line for line in messages.take().splitlines() if line and "Warning: In" not in line]
    assert said and all("Give more closely spaced pressures" in line for line in said)


@pytest.fixture
def load(run_script, tmp_path):
    def run(path):
        if path.suffix == ".pvsm":
            script = tmp_path / "load.py"
            script.write_text(f"from paraview import simple; simple.LoadState({str(path)!r})")
            path = script
        run_script(path)
        return session()

    return run


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_of_every_filter_reopens(name, load, tmp_path, monkeypatch, messages):
    monkeypatch.chdir(tmp_path)
    every_filter.build()
    every_filter.build_for_scans()
    simple.RenameSource("FirstReader", simple.FindSource("ScanReader"))
    every_filter.build_for_curves()
    simple.RenameSource("SecondReader", simple.FindSource("ScanReader"))
    every_filter.build_for_experiments()
    assert sorted({proxy.GetXMLName() for proxy in simple.GetSources().values()})[:-1] == PROXIES
    expected = session()
    simple.SaveState(str(tmp_path / "state.pvsm"))
    (tmp_path / "state.py").write_text(smstate.get_state())
    assert load(tmp_path / name) == expected
    expect_only_the_note_on_few_pressures(messages)


def test_a_volume_opens_as_a_slice_unless_a_state_file_says_otherwise(load, tmp_path):
    checkpoint = simple.OpenDataFile(str(ROOT / "tests" / "fixtures" / "state-v2.vti"))
    assert simple.Show(simple.Wavelet()).Representation == "Outline"
    shown = simple.Show(checkpoint)
    assert shown.Representation == "Slice" and shown.ColorArrayName[1] == "Mass"
    shown.Representation = "Outline"
    simple.SaveState(str(tmp_path / "state.pvsm"))
    load(tmp_path / "state.pvsm")
    displays = [one for one in simple.GetRepresentations().values() if hasattr(one, "Slice")]
    assert [str(one.Representation) for one in displays] == ["'Outline'"] * 2


@pytest.mark.parametrize(
    "name, build",
    [
        ("pipeline-v1", every_filter.build),
        ("scan-v1", every_filter.build_for_scans),
        ("curves-v1", every_filter.build_for_curves),
        ("experiments-v1", every_filter.build_for_experiments),
    ],
)
def test_the_state_of_a_release_opens_whole(name, build, load, tmp_path, monkeypatch, messages):
    monkeypatch.chdir(tmp_path)
    build()
    expected = session()
    assert load(ROOT / "tests" / "fixtures" / f"{name}.pvsm") == expected
    if name == "curves-v1":
        expect_only_the_note_on_few_pressures(messages)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_is_the_same_in_both_forms_and_ready_to_play(path, load):
    assert load(path) == load(path.with_suffix(".pvsm")) != {}
    assert simple.GetAnimationScene().EndTime >= 1000
    assert any(shown.Visibility for shown in simple.GetRepresentations().values())
