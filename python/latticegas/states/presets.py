"""Fluids worth starting from. docs/studies.md gives what was measured of each."""

from .fluid import Fluid

_EXACT = Fluid(Rule="Exact potential", Range=2, Temperature=20)
# At r = 0 to 8, as studies/potential_search.py found it.
_REPULSIVE_CORE = list(enumerate((1, 0.32, -0.2, -0.41, -0.21, 0.21, 0, 0.05, 0)))

PRESETS: dict[str, Fluid] = {
    "Rothman-Keller": Fluid(),
    "Isotropic": Fluid(Temperature=5),
    "Isotropic, long range": Fluid(Rule="Flux-field", Range=2, Temperature=26),
    "Half tension": _EXACT.changed(HigherOrderWeight=0.2),
    "Double tension": _EXACT.changed(HigherOrderWeight=-0.45),
    "Triple tension": _EXACT.changed(HigherOrderWeight=-0.9),
    "Microemulsion": Fluid(0.6, Rule="Amphiphilic", Range=1, Cutoff=3, Temperature=5),
    "Exact, dilute": _EXACT.changed(Density=0.1, Range=3, Temperature=5),
    "Exact, repulsive core": Fluid(
        0.8, Rule="Exact potential", Potential="Table", Table=_REPULSIVE_CORE, Cutoff=8,
        Temperature=1.2,
    ),
}  # fmt: skip
