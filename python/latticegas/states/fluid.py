"""What is measured."""

import copy
from contextlib import suppress
from typing import Any, Iterable

from .. import _engine
from ..analysis.doubts import warn
from .arguments import require_known
from .lattices import FCHC, WITH_REST, lattice_named

RULE_PROPERTIES = (
    "Rule Temperature Order HigherOrderWeight Sampler Sweeps "
    "Charge Potential Strength Range Cutoff Expression Table TensionFactor ViscosityRatio "
    "Couplings"
).split()


class Fluid:
    """A density, a lattice and a rule, by the names of the filters' properties.

    `Simulation(state, **fluid.rule)` runs it, and so does `LatticeGasStep`. The rule Amphiphilic
    goes with a `SurfactantFraction`, by default 0.1, which every state of the fluid then holds.
    A property that the rule ignores gives a warning.
    """

    def __init__(
        self,
        Density: float = 0.7,
        Lattice: str = WITH_REST,
        *,
        SurfactantFraction: float | None = None,
        **rule: Any,
    ) -> None:
        self._set_up(Density, Lattice, SurfactantFraction, **rule)
        self._warn_of_ignored(rule)

    def _set_up(
        self, Density: float, Lattice: str, SurfactantFraction: float | None = None, **rule: Any
    ) -> None:
        if not 0.01 <= Density <= 0.95:
            raise ValueError(f"Density is {Density}. Use 0.01 to 0.95.")
        self.geometry = lattice_named(Lattice)
        require_known(
            "A fluid", rule, ["Density", "Lattice", "SurfactantFraction", *RULE_PROPERTIES]
        )
        if SurfactantFraction is None and rule.get("Rule") == "Amphiphilic":
            SurfactantFraction = 0.1
        if SurfactantFraction is not None:
            _check_surfactant(SurfactantFraction, Lattice, rule.setdefault("Rule", "Amphiphilic"))
        self.surfactant_fraction = SurfactantFraction
        self.density = Density
        self.lattice = Lattice
        self.rule = rule

    def changed(self, **properties: Any) -> "Fluid":
        fluid = copy.copy(self)
        fluid._set_up(**(self._properties() | properties))
        # What is left over from another rule cannot be taken out, and misleads nobody.
        fluid._warn_of_ignored(properties)
        return fluid

    def _warn_of_ignored(self, names: Iterable[str]) -> None:
        given = {name: value for name, value in self.rule.items() if value is not None}
        texts = []
        with suppress(ValueError):  # A bad value is refused when the fluid runs.
            texts = _engine.warnings_about_ignored(given | self.gas())
        for text in texts:
            if not set(names).isdisjoint(text.partition(" ignored, ")[0].replace(",", "").split()):
                warn(text, RuntimeWarning)

    def _properties(self) -> dict[str, Any]:
        share = self.surfactant_fraction
        surfactant = {} if share is None else {"SurfactantFraction": share}
        return {"Density": self.density, "Lattice": self.lattice, **surfactant, **self.rule}

    def gas(self, has_oil: bool = True) -> dict[str, Any]:
        """The properties with which `LatticeGasSource` makes it."""
        own = {name: value for name, value in self._properties().items() if name not in self.rule}
        if self.surfactant_fraction is None:
            return own | {"Fluids": "Two" if has_oil else "One"}
        return own | {"Fluids": "Three"} | ({} if has_oil else {"OilFraction": 0})

    @property
    def channels(self) -> int:
        return self.geometry.channels

    @property
    def gentle_speed(self) -> float:
        """A speed at which the gas still responds linearly."""
        return min(0.08, 0.2 * (1 - self.density) / self.density)

    @property
    def advection_factor(self) -> float:
        """g, of an ideal gas."""
        x, y = self.geometry.velocities.T[:2]
        scale = self.channels * float((x * y) @ (x * y)) / self.geometry.second_moment**2
        return scale * (1 - 2 * self.density) / (1 - self.density)

    def require_volume(self, measurement: str) -> None:
        if not self.geometry.is_volume:
            raise ValueError(f"{measurement} needs the lattice {FCHC}, and this is {self.lattice}.")

    def work(self, effort: float, mixed_share: float = 0) -> float:
        """The site updates that a measurement spends. An effort of 1 takes some seconds.

        In a volume that depends on the share of the sites that hold both colours.
        """
        if not 0 < effort <= 1e4:
            raise ValueError(f"effort is {effort}. Use a positive number up to 10000; 1 is usual.")
        rule = self.rule.get("Rule")
        is_series = rule == "Flux-field" and self.rule.get("Charge") != "Rest particles"
        is_local = self.rule.get("HigherOrderWeight") == 0 or (
            is_series and self.rule.get("Order", 1) == 1
        )
        if self.lattice == FCHC:
            of_pure, of_mixed = 2e8 if rule == "Uniform" else 1e10, 1e8
            if self.runs_chains:
                of_mixed = 1e7 / max(1, self.rule.get("Sweeps", 2))
            if self.has_potential:
                of_pure = 1e8 if is_local else of_mixed / 2
            return effort * of_pure / (1 + mixed_share * of_pure / of_mixed)
        if self.surfactant_fraction is not None:
            return 1e8 * effort
        if not self.has_potential:
            return 4e9 * effort
        return (1e9 if is_local else 2e7 if is_series else 5e7) * effort

    @property
    def has_potential(self) -> bool:
        return self.rule.get("Rule") in ("Flux-field", "Exact potential", "Amphiphilic")

    @property
    def runs_chains(self) -> bool:
        """Whether mixed sites draw their outcomes by Markov chains, which then take most time."""
        rule = self.rule.get("Rule")
        return self.lattice == FCHC and (rule in (None, "Rothman-Keller") or self.has_potential)

    def __repr__(self) -> str:
        properties = self._properties()
        if self.lattice == WITH_REST:
            del properties["Lattice"]
        return f"Fluid({', '.join(f'{name}={value!r}' for name, value in properties.items())})"


def _check_surfactant(share: float, lattice: str, rule: str) -> None:
    if not 0 <= share <= 1:
        raise ValueError(f"SurfactantFraction is {share}. Use 0 to 1.")
    if lattice == FCHC:
        raise ValueError(f"Lattice is {FCHC}, and surfactant needs a hexagonal one.")
    if rule not in ("Amphiphilic", "Uniform"):
        raise ValueError(f"Rule is {rule!r}, which knows no surfactant. Use 'Amphiphilic'.")


SPLIT = Fluid(0.5, FCHC, Rule="Split collision")
