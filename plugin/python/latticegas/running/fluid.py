"""What is measured."""

import math
from typing import Any

from ..states.lattices import FCHC, WITH_REST, lattice_named

_RULE_PROPERTIES = (
    "Rule Temperature Order HigherOrderWeight Sampler Sweeps "
    "Charge Potential Strength Range Cutoff Expression Table"
).split()


class Fluid:
    """A density, a lattice and a rule, by the names of the filters' properties.

    `LatticeGasStep(Input=state, **fluid.rule)` runs it.
    """

    def __init__(self, Density: float = 0.7, Lattice: str = WITH_REST, **rule: Any) -> None:
        if not 0.01 <= Density <= 0.95:
            raise ValueError(f"Density is {Density}. Use 0.01 to 0.95.")
        self.geometry = lattice_named(Lattice)
        for name in rule.keys() - _RULE_PROPERTIES:
            known = ", ".join(_RULE_PROPERTIES)
            raise ValueError(f"A fluid has no property {name}. Use Density, Lattice, {known}.")
        self.density = Density
        self.lattice = Lattice
        self.rule = rule

    def changed(self, **properties: Any) -> "Fluid":
        own: dict[str, Any] = {"Density": self.density, "Lattice": self.lattice, **self.rule}
        return Fluid(**(own | properties))

    @property
    def channels(self) -> int:
        return self.geometry.channels

    @property
    def gentle_speed(self) -> float:
        """A speed at which the gas still responds linearly."""
        return min(0.08, 0.2 * (1 - self.density) / self.density)

    def work(self, effort: float) -> float:
        """The site updates that a measurement spends. An effort of 1 takes some seconds."""
        if not 0 < effort <= 1e4:
            raise ValueError(f"effort is {effort}. Use a positive number up to 10000; 1 is usual.")
        rule = self.rule.get("Rule")
        if self.lattice == FCHC:
            return (2e8 if rule == "Uniform" else 1e10) * effort
        if rule not in ("Flux-field", "Exact potential"):
            return 4e9 * effort
        is_series = rule == "Flux-field" and self.rule.get("Charge") != "Rest particles"
        if self.rule.get("HigherOrderWeight") == 0 or is_series and self.rule.get("Order", 1) == 1:
            return 1e9 * effort
        return (2e7 if is_series else 5e7) * effort

    def __repr__(self) -> str:
        lattice = {} if self.lattice == WITH_REST else {"Lattice": self.lattice}
        properties: dict[str, Any] = {"Density": self.density, **lattice, **self.rule}
        return f"Fluid({', '.join(f'{name}={value!r}' for name, value in properties.items())})"


def whole(name: str, value: float, least: int, most: int, multiple: int = 1) -> int:
    """Checks an argument."""
    if not (math.isfinite(value) and least <= value <= most and value % multiple == 0):
        kind = f"a multiple of {multiple}" if multiple > 1 else "a whole number"
        raise ValueError(f"{name} is {value}. Use {kind} from {least} to {most}.")
    return int(value)


def engine_seed(seed: int) -> int:
    """Any whole number, folded into the range of the property Seed."""
    if seed % 1 != 0:
        raise ValueError(f"seed is {seed}. Use a whole number.")
    return int(seed) % 2**31
