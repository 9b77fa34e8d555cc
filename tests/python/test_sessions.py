"""What a long session does to a pipeline."""

import ctypes
import itertools
import random

from paraview import simple
from support import everything, output, particles, small_source
from verdicts import content

RULES = [{"Rule": "Rothman-Keller"}, {"Rule": "Exact potential", "Range": 0.7, "Temperature": 5}]


def simulation(number, **properties):
    return simple.LatticeGasStep(Input=small_source(Seed=number), **RULES[number], **properties)


def test_two_simulations_leave_each_other_alone():
    steps = random.Random(1).choices(range(60), k=12)
    alone = []
    for number in (0, 1):
        run = simulation(number)
        alone.append({step: everything(output(run, step)) for step in sorted(steps)})
        simple.Delete(run)
    runs = [simulation(0), simulation(1)]
    for step, number in itertools.product(steps, (0, 1)):
        assert everything(output(runs[number], step)) == alone[number][step]


def test_branches_stay_at_their_own_times():
    run = simulation(0, NumberOfFrames=9)
    branches = {
        10: simple.LatticeGasBoundaries(Input=run),
        70: simple.LatticeGasCoarseGrain(Input=run),
        30: simple.LatticeGasStatistics(Input=run),
        95: simple.LatticeGasStep(Input=run, Rule="Uniform"),
    }
    expected = {step: content(output(branch, step)) for step, branch in branches.items()}
    for step, branch in branches.items():
        assert content(branch.GetClientSideObject().GetOutputDataObject(0)) == expected[step]

    pinned = [simple.ForceTime(Input=run, ForcedTime=step) for step in (20, 50)]
    # Within one request, ForceTime mixes up the times of branches, with ParaView's sources too.
    for branch in pinned:
        branch.UpdatePipeline()
    both = output(simple.GroupDatasets(Input=pinned), 80)
    for index, step in enumerate((20, 50)):
        assert particles(both.GetBlock(index)) == particles(output(simulation(0), step))
    for step in random.Random(2).choices(list(branches), k=12):
        output(run, 0)
        assert content(output(branches[step], step)) == expected[step]


def test_filters_may_be_deleted_in_any_order():
    expected = None
    for order in itertools.permutations(range(4)):
        source = small_source()
        run = simple.LatticeGasStep(Input=source, NumberOfFrames=2)
        ends = simple.LatticeGasInSituFields(Input=run), simple.LatticeGasStatistics(Input=run)
        proxies = dict(enumerate([source, run, *ends]))
        del source, run, ends
        expected = expected or {key: content(output(proxies[key], 30)) for key in proxies}
        for doomed in order:
            for key in proxies:
                output(proxies[key], 25)
                assert content(output(proxies[key], 30)) == expected[key]
            simple.Delete(proxies.pop(doomed))


class Heap(ctypes.Structure):
    """glibc's struct mallinfo2."""

    _fields_ = [("counts", ctypes.c_size_t * 10)]

    @staticmethod
    def bytes_in_use():
        ask = ctypes.CDLL(None).mallinfo2
        ask.restype = Heap
        counts = ask().counts
        return counts[4] + counts[7]


def test_a_thousand_scrubs_take_no_more_memory():
    source = simple.LatticeGasSource(Size=[128, 128, 1])
    # The run has 100 frames of 32 KiB, so the cache fills and is thinned.
    run = simple.LatticeGasStep(Input=source, CacheSize=1)
    ends = [
        simple.LatticeGasCoarseGrain(Input=run),
        simple.LatticeGasInSituFields(Input=source, AveragingSteps=3, CacheSize=1),
    ]
    draw, in_use = random.Random(3), []
    for scrub in range(1300):
        step = 10 * draw.randrange(101)
        for end in ends:
            end.UpdatePipeline(step)
        if scrub % 50 == 0:
            in_use.append(Heap.bytes_in_use())
    # The first 300 fill the caches. One leaked array of fields a scrub would make 2 MiB.
    assert max(in_use[-6:]) - max(in_use[:7]) < 2**18
