"""Reads quantities with their units from the command line, in SI units."""

import argparse
import re

_NEWTONS_PER_METRE = {"": 1, "n/m": 1, "mn/m": 1e-3, "dyn/cm": 1e-3}
_PASCALS = {"": 1, "pa": 1, "kpa": 1e3, "mpa": 1e6, "mbar": 100, "bar": 1e5, "psi": 6894.757293168}
_SECONDS: dict[str, float] = {"": 1, "s": 1, "min": 60, "h": 3600, "d": 86400}


def tension(text: str) -> float:
    return _quantity(text, _NEWTONS_PER_METRE, "tension such as 30mN/m or 0.03")


def pressure(text: str) -> float:
    return _quantity(text, _PASCALS, "pressure such as 2000Pa, 2kPa, 0.02bar or 0.3psi")


def duration(text: str) -> float:
    return _quantity(text, _SECONDS, "time such as 90s, 10min or 2h")


def _quantity(text: str, units: dict[str, float], example: str) -> float:
    number = re.sub("[a-z/ ]*$", "", text.lower())
    try:
        return float(number) * units[text[len(number) :].strip().lower()]
    except (KeyError, ValueError):
        raise argparse.ArgumentTypeError(f"{text!r} is no {example}") from None
