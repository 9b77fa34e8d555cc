"""A setting that has no effect is reported, and one that has is not."""

import warnings

import latticegas
import pytest
from latticegas import Fluid, Simulation
from paraview import simple
from support import output, particles, small_source

EXACT = {"Rule": "Exact potential", "Temperature": 5}
SERIES = {"Rule": "Flux-field", "Temperature": 5}
ONE = {"Fluids": "One"}
VOLUME = {"Lattice": "FCHC", "Density": 0.5, "Size": [4, 4, 4]}
# The properties of the source, of the rule, and what is added to those.
IGNORED = [
    ({}, {}, {"Potential": "Expression", "Expression": "exp(-r)"}),
    ({}, {}, {"Charge": "Mass", "Strength": 2, "Range": 3, "Cutoff": 4}),
    ({}, {}, {"Order": 2, "Sweeps": 3, "Sampler": "Metropolis", "HigherOrderWeight": 0.5}),
    ({}, {}, {"TensionFactor": 2, "ViscosityRatio": 2, "Couplings": [1, 1, 1]}),
    ({}, {"Rule": "Uniform"}, {"Temperature": 5}),
    ({}, EXACT, {"Expression": "exp(-r)", "Order": 3}),
    ({}, EXACT | {"Potential": "Nearest neighbor"}, {"Range": 3, "Cutoff": 4}),
    ({}, EXACT | {"Potential": "Expression", "Expression": "-exp(-r)", "Cutoff": 3}, {"Range": 1}),
    ({}, SERIES, {"Sweeps": 3, "Sampler": "Metropolis", "HigherOrderWeight": 0.5}),
    ({}, SERIES | {"HigherOrderWeight": 0, "Order": 2}, {"Sweeps": 3}),
    ({}, SERIES | {"Charge": "Rest particles"}, {"Order": 2, "HigherOrderWeight": 0.5}),
    (ONE, {}, {"Temperature": 5, "OilAcceleration": [0.01, 0, 0]}),
    (VOLUME, EXACT | {"Range": 0.7}, {"Sampler": "Metropolis"}),
    (VOLUME | ONE, {}, {"Sweeps": 3}),
    (VOLUME | ONE, {"Rule": "Split collision"}, {"TensionFactor": 2, "ViscosityRatio": 0.5}),
]
USED = [
    ({}, {}, {"Temperature": 5}),
    ({}, SERIES | {"Charge": "Rest particles"}, {"Sweeps": 1, "Sampler": "Metropolis"}),
    ({}, SERIES, {"Order": 2, "Sweeps": 1, "HigherOrderWeight": 0.5}),
    (VOLUME, {"Temperature": 50}, {"Sweeps": 1}),
    (VOLUME, SERIES | {"Range": 0.7}, {"Sweeps": 1}),
]


def after_a_step(source, rule):
    return particles(output(simple.LatticeGasStep(Input=source, StepsPerFrame=1, **rule), 1))


@pytest.mark.parametrize("gas, rule, added", IGNORED)
def test_what_changes_no_bit_is_named(gas, rule, added, messages):
    source = small_source(**gas)
    plain = after_a_step(source, rule)
    messages.take()
    assert after_a_step(source, rule | added) == plain
    messages.expect("ignored", *added)
    with pytest.warns(RuntimeWarning, match="ignored") as caught:
        Simulation(latticegas.to_numpy(source), **(rule | added))
    assert all(any(name in str(one.message) for one in caught) for name in added)


@pytest.mark.parametrize("gas, rule, added", USED)
def test_what_changes_the_run_is_not(gas, rule, added):
    source = small_source(**gas)
    assert after_a_step(source, rule | added) != after_a_step(source, rule)


def test_a_setting_that_is_added_to_a_running_filter_is_named(messages):
    run = simple.LatticeGasStep(Input=small_source())
    output(run, 1)
    run.Expression = "exp(-r)"
    output(run, 1)
    messages.expect("Expression 'exp(-r)' is ignored, because Rule is Rothman-Keller")


@pytest.mark.parametrize(
    "kind, added, reason",
    [
        ("LatticeGasFluxField", {"Order": 1, "Expression": "-r"}, "Potential is Gaussian"),
        ("LatticeGasFluxField", {"Order": 1, "Couplings": [2, 2, 2]}, "no surfactant"),
        ("LatticeGasStatistics", {"Range": 3}, "ComputePotentialEnergy is off"),
    ],
)
def test_the_diagnostics_name_theirs(kind, added, reason, messages):
    output(getattr(simple, kind)(Input=small_source(), **added))
    messages.expect("ignored", reason)


def test_a_fluid_names_what_it_was_given_and_no_more():
    with pytest.warns(RuntimeWarning, match="Table is ignored.*Set Potential to Table"):
        Fluid(**EXACT, Table=[[0, -1], [1, -0.5], [2, -0.1], [3, 0]])
    with pytest.warns(RuntimeWarning, match="Sweeps 4 is ignored"):
        Fluid().changed(Sweeps=4)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        Fluid(Order=1, HigherOrderWeight=1, Sampler="Heat bath", Potential=0, Range=2.0)
        Fluid(**EXACT, Range=3).changed(Rule="Rothman-Keller")
        for preset in latticegas.PRESETS.values():
            preset.changed(**preset.rule)
        warm = Fluid(Temperature=5)
        next(latticegas.frames(warm, latticegas.draw_state(warm, (8, 8)), [1]))
