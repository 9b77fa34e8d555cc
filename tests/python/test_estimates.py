"""Errors must be as large as the scatter that they claim to describe."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from latticegas import Estimate, PremiseFailed, Table, mean_of_series
from latticegas.estimates import fit, jackknife, steady_mean

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=50)
settings.load_profile("seeded")
TRIALS = 400
# Four standard errors of a standard deviation from so many trials.
TOLERANCE = 4 / np.sqrt(2 * TRIALS)
estimates = st.builds(Estimate, st.floats(-1e3, 1e3), st.floats(1e-6, 1e2))


def correlated(memory, length, random):
    series = random.normal(size=(length, TRIALS))
    series[0] /= np.sqrt(1 - memory**2)
    for index in range(1, length):
        series[index] += memory * series[index - 1]
    return series.T


def scatter_in_errors(found, truth):
    return np.sqrt(np.mean([((one.value - truth) / one.error) ** 2 for one in found]))


@pytest.mark.parametrize("memory", [0, 0.5, 0.9])
def test_the_error_of_a_mean_allows_for_correlation(memory):
    found = map(mean_of_series, correlated(memory, 2000, np.random.default_rng(1)))
    assert scatter_in_errors(found, 0) == pytest.approx(1, abs=TOLERANCE)


def test_a_drift_is_not_steady_and_noise_is():
    noise = correlated(0.5, 200, np.random.default_rng(2))
    assert all(steady_mean(series, "flow").error > 0 for series in noise[:50])
    with pytest.raises(PremiseFailed, match="The flow is not steady"):
        steady_mean(noise[0] + np.linspace(0, 5, 200), "flow")


def test_the_jackknife_of_a_mean_is_its_standard_error():
    samples = np.random.default_rng(3).normal(size=12)
    assert jackknife(samples, np.mean).error == pytest.approx(samples.std(ddof=1) / np.sqrt(12))


def test_a_fit_finds_a_slope_within_its_error():
    random, x = np.random.default_rng(4), np.arange(1, 41)
    lines = 2 * x + 1 + x * random.normal(size=(TRIALS, len(x)))
    found = [fit([x, 1], list(map(Estimate, line, x)))[0] for line in lines]
    assert scatter_in_errors(found, 2) == pytest.approx(1, abs=TOLERANCE)


@given(estimates)
def test_the_text_of_an_estimate_loses_less_than_its_error(estimate):
    value, error = str(estimate).rstrip(")").split("(")
    scale = 1 if "." in error else 10.0 ** -len(value.partition(".")[2])
    assert abs(float(value) - estimate.value) < 0.2 * estimate.error
    assert float(error) * scale == pytest.approx(estimate.error, rel=0.2)


cells = st.one_of(estimates, st.integers(), st.text('ab ,"|\né', min_size=1))


@given(st.lists(st.dictionaries(st.sampled_from("ABC"), cells, min_size=1), min_size=1))
def test_a_table_comes_back_from_its_file(tmp_path_factory, rows):
    path = tmp_path_factory.getbasetemp() / "table.csv"
    Table(rows).save(path)
    back = Table.load(path)
    assert [row.keys() for row in back] == [row.keys() for row in rows]
    for old, new in ((row[name], other[name]) for row, other in zip(rows, back) for name in row):
        if isinstance(old, Estimate):
            assert new.value == pytest.approx(old.value, rel=1e-6)
            assert new.error == pytest.approx(old.error, rel=1e-2)
        else:
            assert new == old
