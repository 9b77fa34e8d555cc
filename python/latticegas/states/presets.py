"""Fluids worth starting from. docs/studies.md gives what was measured of each."""

from .fluid import Fluid

_EXACT = Fluid(Rule="Exact potential", Range=2, Temperature=20)

PRESETS: dict[str, Fluid] = {
    "Rothman-Keller": Fluid(),
    "Isotropic": Fluid(Temperature=5),
    "Isotropic, long range": Fluid(Rule="Flux-field", Range=2, Temperature=26),
    "Half tension": _EXACT.changed(HigherOrderWeight=0.2),
    "Double tension": _EXACT.changed(HigherOrderWeight=-0.45),
    "Triple tension": _EXACT.changed(HigherOrderWeight=-0.9),
    "Microemulsion": Fluid(0.6, Rule="Amphiphilic", Range=1, Cutoff=3, Temperature=5),
}
