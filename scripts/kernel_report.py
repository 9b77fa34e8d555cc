"""Reads the log of a build with nvcc, and prints what each kernel of a step needs, as a table.

It fails if one is too large for the fast launch, or uses a stack or more than 128 registers without
being excused for it. It also fails if their PTX has what CUDA 13.0 would compile wrongly.
Usage: kernel_report.py LOG PTX...
"""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

# Each kernel is identified by a pattern that matches part of its mangled name.
KERNELS = {
    "Rothman-Keller at T = 0, Uniform": "TileKernel.*BreakTies",
    "Chan-Liang": "TileKernel.*SearchThresholds",
    "Their colours": "readColors",
    "FHP": "TileKernel.*FhpCollision",
    "Order 1": "TileKernel.*WeighOutcomes",
    "Order 1: charges": r"FirstOrderField\d+readCharges",
    "Sweeps: start": r"SweepStepper\d+start",
    "Sweeps: charges": r"SweepStepper\d+collect",
    "Sweeps": r"SweepStepper\d+sweepTiles",
    "Sweeps: propagation": "TileKernel.*NoCollision",
    "Amphiphilic": "collideDipolesPortably",
    "Amphiphilic: dipoles": "readSlots|moveDipoles",
    "Force": r"BodyForce\d+apply",
    "Sides": r"EdgeKernel|Outlet\d+measure.*BytePlanes",
    "Averages": r"CensusSums\d+countBits",
    "FCHC: force": "kickTiles",
    "FCHC: pair exchange": "collideOneFluid",
    "FCHC: propagation": "swapAllLinks",
    "FCHC: counting colours": "countAllColors",
    "FCHC: pair exchange of two fluids": "collideTwoFluids",
    "FCHC: mixed sites": r"collideMixedSitesInTurnI\w{1,9}(SplitCollision|RandomColors)",
    "FCHC: a permeability's masses": "CellMassCount",
    "FCHC: a permeability's mean flow": "MomentumCount",
    "FCHC: the curves' masks": "recolorSites|changeCharges|copyMajorities",
    "FCHC: Rothman-Keller and order 1": "sampleInTurn",
    "FCHC: Uniform": "drawFromClasses",
    "FCHC: sweeps": "sweepSites",
    "FCHC: their sites and charges": "takeSites|returnSites|(sum|spread)Charges|collectMoves",
    "FCHC: sides": r"FaceKernel|Outlet\d+measure.*\dPlanes|FreeSlipWalls\d+apply",
    "FCHC: averages": "countInRows",
}
# docs/gpus.md explains these exceptions.
MAY_USE_STACK = {
    "Amphiphilic",
    "Amphiphilic: dipoles",
    "FCHC: Uniform",
    "FCHC: sweeps",
    "FCHC: sides",
}
MOST_REGISTERS = 128
MAY_USE_MORE_REGISTERS = {"Sweeps", "FCHC: sides"}

ENTRY = re.compile(
    r"Compiling entry function '(\w+)'.*?Function properties for \1\s+(\d+) bytes stack frame, "
    r"(\d+) bytes spill stores.*?Used (\d+) registers(?:[^\n]*?(\d+) bytes cumulative stack)?",
    re.DOTALL,
)


@dataclass
class Kernel:
    name: str
    stack: int
    spills: int
    registers: int


def kernels_in(log: str) -> list[Kernel]:
    return [
        Kernel(name, max(int(own), int(with_calls or 0)), int(spills), int(registers))
        for name, own, spills, registers, with_calls in ENTRY.findall(log)
    ]


def comparing_negations(ptx: str) -> list[str]:
    """The kernels that take the lesser or the greater of a negated integer and another. For an
    H100, ptxas joins two such instructions into one, and loses the minus."""
    found = []
    for kernel in ptx.split(".entry ")[1:]:
        negated = set(re.findall(r"neg\.s(?:16|32)\s+(%\w+),", kernel))
        compared = re.findall(r"(?:min|max)\.[su](?:16|32)\s+%\w+, (\S+), (\S+);", kernel)
        if any(negated.intersection(pair) for pair in compared):
            found.append(kernel.partition("(")[0])
    return found


def main() -> None:
    compiled = kernels_in(Path(sys.argv[1]).read_text())
    ptx = "".join(Path(name).read_text() for name in sys.argv[2:])
    faults = [f"{name} compares a negated integer" for name in comparing_negations(ptx)]
    if ".entry " not in ptx:
        faults.append("The PTX has no kernels")
    print("| Kernel | Registers | Bytes spilled | Bytes of stack |\n|---|---|---|---|")
    for title, pattern in KERNELS.items():
        found = [kernel for kernel in compiled if re.search(pattern, kernel.name)]
        if not found:
            faults.append(f"{title}: no kernel matches {pattern}")
            continue
        spills = max(kernel.spills for kernel in found)
        stack = max(kernel.stack for kernel in found)
        registers = max(kernel.registers for kernel in found)
        print(f"| {title} | {registers} | {spills} | {stack} |")
        if registers > MOST_REGISTERS and title not in MAY_USE_MORE_REGISTERS:
            faults.append(f"{title}: it takes more than {MOST_REGISTERS} registers")
        if spills > 0 or (stack > 0 and title not in MAY_USE_STACK):
            faults.append(f"{title}: it spills registers or uses a stack")
        if any("launch_local_memory" not in kernel.name for kernel in found):
            faults.append(f"{title}: its functor is too large for the fast launch")
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
