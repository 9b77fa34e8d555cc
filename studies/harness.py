"""What the studies share: jobs on every core, then a table, a plot and a report."""

import argparse
import contextlib
import io
import multiprocessing
import os
import re
import zlib
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable, Sequence

from tqdm import tqdm

from latticegas import Chart, Estimate, Fluid, PremiseFailed, Result, Table, save_charts
from latticegas.analysis.estimates import fit
from latticegas.analysis.tables import Row

DOCS = Path(__file__).resolve().parents[1] / "docs"


@dataclass
class Job:
    """A measurement, which takes `effort` and `seed`, and the cells that label its rows."""

    cells: Row
    measure: Callable[..., Result | Table]
    effort: float
    quick_effort: float = 0  # 0 leaves it out of a quick run.

    def run(self, is_quick: bool) -> Table:
        # Seeded by its label, so that a new job changes no other.
        seed = zlib.crc32(repr(self.cells).encode()) % 100_000
        try:
            found = self.measure(effort=self.quick_effort if is_quick else self.effort, seed=seed)
        except PremiseFailed as failure:
            return Table([{**self.cells, "Note": str(failure).split(". ")[0]}])
        rows = found if isinstance(found, Table) else [found.estimates]
        return Table({**self.cells, **row} for row in rows)


def gaussian(
    order: int | None, reach: float, temperature: float, weight: float = 1, **others: Any
) -> Fluid:
    """The series to an order, or with None the exact energy."""
    rule: Row = {"Rule": "Flux-field", "Order": order} if order else {"Rule": "Exact potential"}
    return Fluid(**rule, Range=reach, Temperature=temperature, HigherOrderWeight=weight, **others)


def pooled(rows: Table, name: str) -> Estimate:
    """The weighted mean of a column. Its error grows if the rows disagree."""
    return fit([1], [row[name] for row in rows.having(name)])[0]


_jobs: list[Job] = []


def _run_job(is_quick: bool, index: int) -> Table:
    with contextlib.redirect_stderr(io.StringIO()):  # One bar is enough.
        return _jobs[index].run(is_quick)


def _run_all(name: str, jobs: Sequence[Job], is_quick: bool) -> Table:
    # The lattices are small, so a process for each core beats threads.
    os.environ["KOKKOS_NUM_THREADS"] = "1"
    _jobs[:] = [job for job in jobs if job.quick_effort or not is_quick]
    cores = int(os.environ.get("OMP_NUM_THREADS") or len(os.sched_getaffinity(0)))
    with ProcessPoolExecutor(cores, multiprocessing.get_context("fork")) as pool:
        done = pool.map(partial(_run_job, is_quick), range(len(_jobs)))
        return Table(row for rows in tqdm(done, name, len(_jobs), disable=is_quick) for row in rows)


def _publish(name: str, text: str) -> None:
    section = re.compile(f"(<!-- Written by ./run study {name} -->\n).*?(<!-- End -->)", re.DOTALL)
    for page in DOCS.glob("*.md"):
        new, count = section.subn(
            lambda old: f"{old[1]}\n{text}\n{old[2]}", page.read_text("utf-8")
        )
        if count:
            page.write_text(new, "utf-8")


def main(
    script: str,
    jobs: Sequence[Job],
    charts: Callable[[Table], Sequence[Chart]],
    report: Callable[[Table], Sequence[object]],
) -> None:
    """`report` gives paragraphs and tables, and must cope with the few rows of a quick run."""
    name = Path(script).stem
    parser = argparse.ArgumentParser(f"./run study {name}")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--quick", action="store_true", help="a few rough points, in seconds")
    mode.add_argument("--publish", action="store_true", help="also rewrite the results in docs/")
    parser.add_argument("--from-csv", type=Path, help="report on a saved table; measure nothing")
    parser.add_argument("--output", type=Path, default=Path("output/studies"), help="a folder")
    options = parser.parse_args()
    if options.from_csv and not options.from_csv.is_file():
        parser.error(f"There is no file {options.from_csv}.")

    options.output.mkdir(parents=True, exist_ok=True)
    stem = options.output / name
    measured = options.from_csv or stem.with_suffix(".csv")
    if not options.from_csv:
        _run_all(name, jobs, options.quick).save(measured)
    table = Table.load(measured)
    text = "\n\n".join(filter(None, map(str, report(table)))) + "\n"
    stem.with_suffix(".md").write_text(text, "utf-8")
    save_charts(stem.with_suffix(".png"), *charts(table))
    if options.publish:
        table.save(DOCS / "results" / f"{name}.csv")
        save_charts(DOCS / "images" / f"{name}.png", *charts(table))
        _publish(name, text)
    print(f"{text}\nThe results are in {stem}.*")
