"""Prints the site updates per second of lbmpy, a generator of fast lattice Boltzmann kernels.

It gets its best case: D3Q19 with two relaxation times, in single precision, in place and
vectorised, with no walls, force or periodic copies. Usage: python time_lbmpy.py SIDE THREADS
"""

import sys
import timeit
from pathlib import Path
from typing import Any

import lbmpy
import numpy as np
import pystencils
from lbmpy.advanced_streaming import Timestep
from pystencils.jit.cpu import CpuJit, GccInfo


def compile_half(timestep: Any, threads: int) -> Any:
    """In-place streaming alternates between two kernels."""
    features = Path("/proc/cpuinfo").read_text().split()
    targets = {"avx512f": "X86_AVX512", "avx": "X86_AVX"}
    name = next((name for feature, name in targets.items() if feature in features), "CPU")
    target = getattr(pystencils.Target, name)
    settings = pystencils.CreateKernelConfig(target=target, default_dtype="float32")
    # Debian's Python would offer the headers of another NumPy first.
    compiler = GccInfo(target=target, extra_cxxflags=[f"-I{np.get_include()}"])
    settings.jit = CpuJit(compiler, objcache=None)
    settings.cpu.openmp.enable = True
    settings.cpu.openmp.num_threads = threads
    settings.cpu.vectorize.enable = True
    settings.cpu.vectorize.assume_inner_stride_one = True
    model = lbmpy.LBMConfig(
        stencil=lbmpy.LBStencil("D3Q19"),
        method=lbmpy.Method.TRT,
        relaxation_rate=1.0,
        streaming_pattern="aa",
        timestep=timestep,
    )
    field = pystencils.fields("populations(19): float32[3D]", layout="fzyx")
    tuning = lbmpy.LBMOptimisation(symbolic_field=field, cse_global=True)
    return lbmpy.create_lb_function(lbm_config=model, lbm_optimisation=tuning, config=settings)


def main() -> None:
    side, threads = map(int, sys.argv[1:])
    halves = [compile_half(timestep, threads) for timestep in (Timestep.EVEN, Timestep.ODD)]
    populations = np.zeros((side + 2, side + 2, side + 2, 19), np.float32, order="F")

    def take_two_steps() -> None:
        for half in halves:
            half(populations=populations)

    print(2 * side**3 / min(timeit.repeat(take_two_steps, number=1, repeat=10)))


if __name__ == "__main__":
    main()
