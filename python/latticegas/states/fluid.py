"""The description of a fluid, which the measurements take."""

import copy
from contextlib import suppress
from typing import Any, Iterable

from .. import _engine
from ..analysis.warning_log import warn
from .arguments import require_known
from .lattices import FCHC, WITH_REST, lattice_named

RULE_PROPERTIES = (
    "Rule Temperature Order HigherOrderWeight Sampler Sweeps "
    "Charge Potential Strength Range Cutoff Expression Table TensionFactor ViscosityRatio "
    "Couplings"
).split()


class Fluid:
    """Describes a fluid by its density, its lattice and its collision rule.

    The arguments are named as the properties of the ParaView filters. Pass the fluid to a
    measurement such as `viscosity`, or run it with `Simulation(state, **fluid.rule)` or
    `LatticeGasStep(Input=source, **fluid.rule)`. A property that has no effect under the chosen
    rule gives a `RuntimeWarning`.

    Attributes
    ----------
    density : float
        The argument `Density`.
    lattice : str
        The argument `Lattice`.
    surfactant_fraction : float or None
        The fraction of surfactant that every state of this fluid holds.
    rule : dict
        The properties of the collision rule, as keyword arguments for `Simulation`.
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
        """Returns a copy of this fluid in which some properties have new values.

        Parameters
        ----------
        **properties : any arguments of Fluid
            The new values, such as `Temperature=10`. All other properties are kept.
        """
        fluid = copy.copy(self)
        fluid._set_up(**(self._properties() | properties))
        # Properties left over from the former rule cannot be removed, so only the new ones are
        # worth a warning.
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
        """Returns the properties, as a dict, with which `LatticeGasSource` makes this fluid.

        Parameters
        ----------
        has_oil : bool
            If False, the properties describe a state without oil.
        """
        own = {name: value for name, value in self._properties().items() if name not in self.rule}
        if self.surfactant_fraction is None:
            return own | {"Fluids": "Two" if has_oil else "One"}
        return own | {"Fluids": "Three"} | ({} if has_oil else {"OilFraction": 0})

    @property
    def channels(self) -> int:
        """The number of velocity channels at a site: 6 or 7 in two dimensions, and 24 on FCHC."""
        return self.geometry.channels

    @property
    def gentle_speed(self) -> float:
        """A flow speed, in lattice spacings per step, at which the gas still responds linearly."""
        return min(0.08, 0.2 * (1 - self.density) / self.density)

    @property
    def advection_factor(self) -> float:
        """The theoretical factor g of the advection term, for an ideal gas of this density.

        A lattice gas lacks Galilean invariance, so g is not 1 as in the Navier-Stokes equations.
        """
        x, y = self.geometry.velocities.T[:2]
        scale = self.channels * float((x * y) @ (x * y)) / self.geometry.second_moment**2
        return scale * (1 - 2 * self.density) / (1 - self.density)

    def require_volume(self, measurement: str) -> None:
        """Raises `ValueError` unless the fluid is on the three-dimensional lattice, FCHC.

        Parameters
        ----------
        measurement : str
            The name of what needs that lattice, for the error message.
        """
        if not self.geometry.is_volume:
            raise ValueError(f"{measurement} needs the lattice {FCHC}, and this is {self.lattice}.")

    def work(self, effort: float, mixed_share: float = 0) -> float:
        """Returns the number of site updates that a measurement may spend on this fluid.

        Slower rules get fewer updates, so that an effort of 1 takes some seconds under any rule.

        Parameters
        ----------
        effort : float
            The measurement's argument `effort`, above 0 and up to 10,000.
        mixed_share : float
            The fraction of the sites that hold both water and oil. It counts only on FCHC, where
            such sites cost more than the others.
        """
        if not 0 < effort <= 1e4:
            raise ValueError(f"effort is {effort}. Use a positive number up to 10000; 1 is usual.")
        rule = self.rule.get("Rule")
        is_series = rule == "Flux-field" and self.rule.get("Charge") != "Rest particles"
        is_local = self.rule.get("HigherOrderWeight") == 0 or (
            is_series and self.rule.get("Order", 1) == 1
        )
        if self.lattice == FCHC:
            pure_updates, mixed_updates = 2e8 if rule == "Uniform" else 1e10, 1e8
            if self.runs_chains:
                mixed_updates = 1e7 / max(1, self.rule.get("Sweeps", 2))
            if self.has_potential:
                pure_updates = 1e8 if is_local else mixed_updates / 2
            return effort * pure_updates / (1 + mixed_share * pure_updates / mixed_updates)
        if self.surfactant_fraction is not None:
            return 1e8 * effort
        if not self.has_potential:
            return 4e9 * effort
        return (1e9 if is_local else 2e7 if is_series else 5e7) * effort

    @property
    def has_potential(self) -> bool:
        """Whether the rule uses a pair potential: Flux-field, Exact potential or Amphiphilic."""
        return self.rule.get("Rule") in ("Flux-field", "Exact potential", "Amphiphilic")

    @property
    def runs_chains(self) -> bool:
        """Whether sites with both fluids sample their collisions by Markov chain Monte Carlo.

        That is so on FCHC under Rothman-Keller or a potential, and the chains then take most of the
        time.
        """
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
