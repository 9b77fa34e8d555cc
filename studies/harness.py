"""What the studies share: jobs on every core, then a table, a plot and a report."""

import argparse
import contextlib
import io
import multiprocessing
import os
import re
import textwrap
import zlib
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Callable, Iterable, Sequence

from tqdm import tqdm

from latticegas import Chart, Estimate, Fluid, PremiseFailed, Result, Table, save_charts
from latticegas.analysis.estimates import fit
from latticegas.analysis.tables import Row

DOCS = Path(__file__).resolve().parents[1] / "docs"
_LINE_LENGTH = 120


@dataclass
class Job:
    """A measurement, which takes `effort` and `seed`, and the cells that label its rows."""

    cells: Row
    measure: Callable[..., Result | Table]
    effort: float
    quick_effort: float = 0  # With 0, a quick run skips the job.

    def run(self, is_quick: bool) -> Table:
        # The seed depends only on the job's own cells, so adding a job changes no other result.
        seed = zlib.crc32(repr(self.cells).encode()) % 100_000
        try:
            found = self.measure(effort=self.quick_effort if is_quick else self.effort, seed=seed)
        except PremiseFailed as failure:
            return Table([{**self.cells, "Note": str(failure).split(". ")[0]}])
        rows = found if isinstance(found, Table) else [found.estimates]
        return Table({**self.cells, **row} for row in rows)


@dataclass
class Report:
    """A study's findings, as paragraphs and tables. Empty ones are left out.

    The `summary` holds the conclusions and short tables, and goes into a page of the manual. The
    `details` hold the long tables, and appear only in the full report.
    """

    title: str
    summary: Sequence[str | Table]
    details: Sequence[str | Table] = ()

    def markdown(self, preface: str = "") -> str:
        """The full report."""
        details = ["## Full tables", *self.details] if self.details else []
        return _markdown([f"# {self.title}", preface, "## Summary", *self.summary, *details])


def _markdown(parts: Sequence[str | Table]) -> str:
    def text(part: str | Table) -> str:
        if isinstance(part, Table):
            return str(part)
        return textwrap.fill(part, _LINE_LENGTH, break_long_words=False, break_on_hyphens=False)

    return "\n\n".join(filter(None, map(text, parts))) + "\n"


def select(rows: Table, *columns: str | tuple[str, str]) -> Table:
    """Some columns of a table. A pair gives a column's name and the heading to print for it."""
    pairs = [(column, column) if isinstance(column, str) else column for column in columns]
    return Table({heading: row[name] for name, heading in pairs if name in row} for row in rows)


def listed(items: Iterable[object]) -> str:
    """As in a sentence: "a, b and c", or "none"."""
    *others, last = [str(item) for item in items] or ["none"]
    return f"{', '.join(others)} and {last}" if others else last


def out_of(count: int, total: int) -> str:
    """As in a sentence: "all 12", "none of the 12" or "5 of the 12"."""
    return f"all {total}" if count == total > 1 else f"{count or 'none'} of the {total}"


def gaussian(
    order: int | None, range_: float, temperature: float, weight: float = 1, **others: Any
) -> Fluid:
    """A Gaussian potential, under the flux-field series to `order`, or with None exactly."""
    rule: Row = {"Rule": "Flux-field", "Order": order} if order else {"Rule": "Exact potential"}
    return Fluid(**rule, Range=range_, Temperature=temperature, HigherOrderWeight=weight, **others)


def weighted_mean(rows: Table, name: str) -> Estimate:
    """The weighted mean of a column. Its error grows if the rows disagree."""
    return fit([1], [row[name] for row in rows.having(name)])[0]


_jobs: list[Job] = []


def _run_job(is_quick: bool, index: int) -> Table:
    with contextlib.redirect_stderr(io.StringIO()):  # Hides the job's own progress bar.
        return _jobs[index].run(is_quick)


def _run_all(name: str, jobs: Sequence[Job], is_quick: bool) -> Table:
    # The lattices are small, so one process per core is faster than threads.
    os.environ["KOKKOS_NUM_THREADS"] = "1"
    _jobs[:] = [job for job in jobs if job.quick_effort or not is_quick]
    cores = int(os.environ.get("OMP_NUM_THREADS") or len(os.sched_getaffinity(0)))
    with ProcessPoolExecutor(cores, multiprocessing.get_context("fork")) as pool:
        done = pool.map(partial(_run_job, is_quick), range(len(_jobs)))
        return Table(row for rows in tqdm(done, name, len(_jobs), disable=is_quick) for row in rows)


def published_texts(name: str, report: Report) -> dict[Path, str]:
    """What two files should hold: the page that has the study's block, and its full report."""
    block = re.compile(f"(<!-- Written by ./run study {name} -->\n).*?(<!-- End -->)", re.DOTALL)
    pages = {page: page.read_text("utf-8") for page in sorted(DOCS.glob("*.md"))}
    page = next((page for page, text in pages.items() if block.search(text)), None)
    if page is None:
        raise SystemExit(
            f"No page in {DOCS} has a place for the summary. Add the lines "
            f"<!-- Written by ./run study {name} --> and <!-- End --> to one."
        )
    report_link = f"[{name}.md](results/{name}.md)"
    link = f"The full report is {report_link}, and the data are [{name}.csv](results/{name}.csv)."
    summary = _markdown([*report.summary, link])
    preface = (
        f"`./run study {name} --publish` writes this report from the measurements in "
        f"[{name}.csv]({name}.csv), so do not edit it by hand. The page "
        f"[{page.name}](../{page.name}) explains the method and discusses the results. Values are "
        "in lattice units, and 0.392(12) means 0.392 with a standard error of 0.012."
    )
    return {
        page: block.sub(lambda old: f"{old[1]}\n{summary}\n{old[2]}", pages[page]),
        DOCS / "results" / f"{name}.md": report.markdown(preface),
    }


def main(
    script: str,
    jobs: Sequence[Job],
    charts: Callable[[Table], Sequence[Chart]],
    report: Callable[[Table], Report],
) -> None:
    """Runs a study. `charts` and `report` must also cope with the few rows of a quick run."""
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
    findings = report(table)
    text = findings.markdown()
    stem.with_suffix(".md").write_text(text, "utf-8")
    save_charts(stem.with_suffix(".png"), *charts(table))
    if options.publish:
        table.save(DOCS / "results" / f"{name}.csv")
        save_charts(DOCS / "images" / f"{name}.png", *charts(table))
        for path, published in published_texts(name, findings).items():
            path.write_text(published, "utf-8")
    print(f"{text}\nThe results are in {stem}.*")
