"""A whole drainage that is short enough for every run of the tests. test_curves.py has the rest."""

import numpy as np
import pytest

from latticegas import drainage


@pytest.mark.filterwarnings("error::UserWarning")
def test_oil_enters_a_square_tube_only_above_the_pressure_of_young_and_laplace():
    tube = np.pad(np.zeros((16, 8, 8), "u1"), [(0, 0), (1, 1), (1, 1)], constant_values=1)
    # The entry pressure of a square of side w is (2 + sqrt(pi)) tension / w.
    exact = 2 * 8 / (2 + np.sqrt(np.pi))
    radii = [exact * 1.25, exact / 1.25]
    result = drainage(tube, [0], radii=radii, imbibition=True, tolerance=0.05)
    held, drained, back, refilled = result.table.values("Saturation")
    assert held > 0.7 and drained < 0.1 and refilled > 0.97
    # A straight tube has no hysteresis.
    assert back == pytest.approx(held, abs=0.05)
