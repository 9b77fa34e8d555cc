import pytest
from paraview import simple
from support import output, small_source


def expect_refusal_then_recovery(proxy, end, name, value, parts, messages):
    before = proxy.GetPropertyValue(name)
    before = list(before) if isinstance(value, list) else before
    assert output(end, 10).GetNumberOfPoints() > 0
    setattr(proxy, name, value)
    assert output(end, 10).GetNumberOfPoints() == 0
    messages.expect(*parts)
    setattr(proxy, name, before)
    assert output(end, 10).GetNumberOfPoints() > 0


@pytest.mark.parametrize(
    "name, value, parts",
    [
        ("Size", [32, 33, 1], ["33 rows", "Use 34"]),
        ("Size", [0, 32, 1], ["Size is 0 x 32", "1 to"]),
        ("Size", [32, 32, 4], ["4 planes", "Size of 1"]),
        ("Size", [4_000_000, 4_000_000, 1], ["4000000 x 4000000", "MiB", "smaller Size"]),
        ("Density", 1.5, ["Density is 1.5", "0 to 1"]),
        ("Density", -0.1, ["Density is -0.1"]),
        ("Density", float("nan"), ["Density is nan"]),
        ("OilFraction", 2, ["OilFraction is 2"]),
        ("Velocity", [0.6, 0, 0], ["Velocity", "0.6", "0.7"]),
        ("Velocity", [0, 0, 0.1], ["z component 0.1"]),
    ],
)
def test_the_source_refuses_and_recovers(name, value, parts, messages):
    source = small_source()
    end = simple.LatticeGasCoarseGrain(Input=simple.LatticeGasStep(Input=source))
    expect_refusal_then_recovery(source, end, name, value, parts, messages)


@pytest.mark.parametrize(
    "kind, name, value, parts",
    [
        ("LatticeGasStep", "StepsPerFrame", 0, ["StepsPerFrame is 0", "1 or more"]),
        ("LatticeGasStep", "NumberOfFrames", -1, ["NumberOfFrames is -1"]),
        ("LatticeGasStep", "NumberOfFrames", 2**31 - 1, ["0 to 1000000"]),
        ("LatticeGasStep", "Temperature", -1, ["Temperature is -1"]),
        ("LatticeGasStep", "CacheSize", -1, ["CacheSize is -1"]),
        ("LatticeGasCoarseGrain", "BlockSize", 0, ["BlockSize is 0"]),
        ("LatticeGasParticles", "Offset", 7, ["Offset is 7"]),
    ],
)
def test_a_filter_refuses_and_recovers(kind, name, value, parts, messages):
    proxy = getattr(simple, kind)(Input=small_source())
    expect_refusal_then_recovery(proxy, proxy, name, value, parts, messages)


@pytest.mark.parametrize(
    "properties, start, end",
    [
        ({"CacheSize": -1}, "Use 0 or more.", "CacheSize is -1 MiB."),
        ({"Range": 2.5}, "Set Rule to Flux-field", "because Rule is Rothman-Keller."),
    ],
)
def test_a_message_begins_with_what_to_do(properties, start, end, messages):
    simple.LatticeGasStep(Input=simple.LatticeGasSource(), **properties).UpdatePipeline()
    text = messages.take().strip().splitlines()[-1].partition("): ")[2]
    assert text.startswith(start) and text.endswith(end)
