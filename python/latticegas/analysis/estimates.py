"""Numbers with standard errors."""

import math
from dataclasses import dataclass
from typing import Any, Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._engine import PremiseFailed as PremiseFailed

Array = NDArray[Any]

# Noise alone rarely reaches this many standard errors.
SIGNIFICANT = 4


@dataclass(frozen=True)
class Estimate:
    """A measured value with its standard error.

    It prints as 0.392(12), which means 0.392 ± 0.012. A numeric format such as `:.1f`, or
    `float(estimate)`, gives the value alone. The operators `+`, `-`, `*` and `/` take another
    estimate or a number on their right, and propagate the errors as if they were independent.

    Attributes
    ----------
    value : float
        The best estimate.
    error : float
        The standard error, in the unit of the value.
    """

    value: float
    error: float

    def __str__(self) -> str:
        """0.392(12) is 0.392 with a standard error of 0.012."""
        if not (math.isfinite(self.value) and 0 < self.error < math.inf):
            return f"{self.value:.4g}"
        if (size := max(abs(self.value), self.error)) < 1e-6 and size > 1e-300:
            power = math.floor(math.log10(size))
            return f"{self * 10.0**-power}e{power}"
        exponent = math.floor(math.log10(self.error))
        places = max(0, -exponent + (1 if self.error < 2.95 * 10.0**exponent else 0))
        in_last_places = self.error * 10**places
        error = f"{self.error:.{places}f}" if self.error >= 1 else f"{in_last_places:.0f}"
        return f"{self.value:.{places}f}({error})"

    def __format__(self, spec: str) -> str:
        """A format of numbers, such as .1f, gives the value alone."""
        return format(
            self.value if spec.endswith(tuple("eEfFgGn%")) or "." in spec else str(self), spec
        )

    def __float__(self) -> float:
        return float(self.value)

    def __add__(self, other: "Estimate | float") -> "Estimate":
        term = _as_estimate(other)
        return Estimate(self.value + term.value, math.hypot(self.error, term.error))

    def __sub__(self, other: "Estimate | float") -> "Estimate":
        return self + _as_estimate(other) * -1

    def __mul__(self, other: "Estimate | float") -> "Estimate":
        factor = _as_estimate(other)
        error = math.hypot(self.error * factor.value, self.value * factor.error)
        return Estimate(self.value * factor.value, error)

    def __truediv__(self, other: "Estimate | float") -> "Estimate":
        divisor = _as_estimate(other)
        return self * Estimate(1 / divisor.value, divisor.error / divisor.value**2)

    def sqrt(self) -> "Estimate":
        """Returns the square root as an `Estimate`. A negative value counts as 0.

        Linear error propagation fails near 0, so the error is the change in the root when the value
        rises by one standard error.
        """
        value = max(self.value, 0)
        return Estimate(math.sqrt(value), math.sqrt(value + self.error) - math.sqrt(value))

    def log(self) -> "Estimate":
        """Returns the natural logarithm as an `Estimate`."""
        return Estimate(math.log(self.value), self.error / self.value)

    def differs_from(self, other: "Estimate | float", errors: float = SIGNIFICANT) -> bool:
        """Returns whether the difference from another value is statistically significant.

        Parameters
        ----------
        other : Estimate or float
            The value to compare with.
        errors : float
            The number of standard errors that the difference must exceed.
        """
        difference = self - other
        return abs(difference.value) > errors * difference.error


def _as_estimate(number: Estimate | float) -> Estimate:
    return number if isinstance(number, Estimate) else Estimate(number, 0)


def correlation_time(series: ArrayLike) -> float:
    """The integrated autocorrelation time: the number of samples that are worth one independent
    sample. It uses Geyer's initial monotone sequence estimator."""
    values = np.asarray(series, float) - np.mean(np.asarray(series, float))
    count = len(values)
    covariance = np.fft.irfft(np.abs(np.fft.rfft(values, 2 * count)) ** 2)[: count // 2 * 2]
    if covariance[0] == 0:
        return 1
    pairs = np.minimum.accumulate(covariance.reshape(-1, 2).sum(axis=1))
    return max(1.0, float(2 * pairs[pairs > 0].sum() / covariance[0] - 1))


def mean_of_series(series: ArrayLike) -> Estimate:
    """Returns the mean of a time series, with a standard error that allows for autocorrelation."""
    values = np.asarray(series, float)
    if values.ndim != 1 or len(values) < 4:
        raise ValueError(f"The series has the shape {values.shape}. Give 4 or more numbers.")
    independent = len(values) / correlation_time(values)
    return Estimate(float(values.mean()), math.sqrt(values.var() / max(independent - 1, 1)))


def steady_mean(series: ArrayLike, name: str) -> Estimate:
    """As `mean_of_series`, but raises PremiseFailed if the series has not reached a steady state,
    or is too short to tell."""
    values = np.asarray(series, float)
    early, late = map(mean_of_series, np.array_split(values, 2))
    if early.differs_from(late) or len(values) < 10 * correlation_time(values):
        raise PremiseFailed(
            f"The {name} is not steady, or varies too slowly for this run: it is {early} in the "
            f"first half and {late} in the second. Raise the effort."
        )
    return mean_of_series(values)


def jackknife(samples: Array, statistic: Callable[[Array], Any]) -> Estimate:
    """A statistic with its jackknife error. The independent samples lie along the first axis."""
    count = len(samples)
    leave_one_out = [float(statistic(np.delete(samples, one, axis=0))) for one in range(count)]
    return Estimate(float(statistic(samples)), math.sqrt((count - 1) * np.var(leave_one_out)))


def fit(terms: Sequence[ArrayLike], data: Sequence[Estimate]) -> list[Estimate]:
    """Fits a linear combination of `terms` to independent estimates by weighted least squares, and
    returns its coefficients.

    If the reduced chi-squared exceeds 1, the coefficients' variances are scaled up by it.
    """
    errors = np.array([one.error for one in data])
    design = np.column_stack([np.broadcast_to(term, errors.shape) / errors for term in terms])
    target = np.array([one.value for one in data]) / errors
    covariance = np.linalg.inv(design.T @ design)
    coefficients = covariance @ design.T @ target
    reduced_chi_squared = np.sum((design @ coefficients - target) ** 2) / max(
        1, len(data) - len(terms)
    )
    variances = np.diag(covariance) * max(1, reduced_chi_squared)
    return [Estimate(float(value), math.sqrt(one)) for value, one in zip(coefficients, variances)]
