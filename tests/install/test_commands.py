"""Runs the shell commands of the manual: each block, and each command of ours in the text."""

import re
import shlex

import pytest
from manual import PAGES, ROOT, snippets

# What is added to a command, so that it ends soon and by itself.
SHORTENED = {
    r"\./run demo|latticegas-demo": "--size 64 --frames 2",
    r"\./run test|ctest .*": "-R setup",
    r"\./run bench.*": "--benchmark_filter=RothmanKeller/Long",
    r"\./run (kernels.*|scaling|python benchmarks/sweeps.py|study \w+)": "--quick",
    r"\./run study (\w+) --publish": r"--from-csv docs/results/\1.csv",
    r"(\./run gui|paraview).*": "--dr --exit",
    r".*(\./run|latticegas) permeability .*": "--tolerance 0.1",
    r".*(\./run|latticegas) curves .*": "--method morphological --tolerance 0.2",
    r".*catalyst_example \S+": "1",
}
# These take many minutes, a GPU or PyPI. The test sees only that each refuses a wrong word.
REFUSALS = {
    r"\./run fuzz.*": "./run fuzz none",
    r"\./run calibrate": "./run calibrate none",
    r"\./run gpu .*": "./run gpu none",
    r"\./run gpu-bundle.*": "./run gpu-bundle none",
    r"LATTICEGAS_PRESET=cuda \./run .*": "LATTICEGAS_PRESET=none ./run build",
    r"\./run volumes.*": "./run volumes --side none",
    r"\./run (drainage|relperm) .*": "./run drainage none",
    r"scripts/check-on-debian .*": "scripts/check-on-debian none",
}
STAGES = re.findall(r"^ *stage (.*)", (ROOT / ".ci" / "run").read_text(), re.M)
RUN_BY_CI = {".ci/run", *STAGES} - {"./run build", "./run test"}
EXAMPLE = snippets(ROOT / "docs" / "scale.md", "python")[0]


def runnable(line):
    command = line.split("  #")[0].strip()
    for pattern, refused in REFUSALS.items():
        if re.fullmatch(pattern, command):
            return f"{refused} || (($? == 2))"
    for pattern, options in SHORTENED.items():
        if match := re.fullmatch(pattern, command):
            display = "scripts/with-display " if "--exit" in options else ""
            return f"{display}{command} {match.expand(options)}"
    return "" if command in RUN_BY_CI else command


def scripts():
    """Each once. A command in the text that has a PLACEHOLDER, or stands in a block, is none."""
    found = [text.splitlines() for page in PAGES for text in snippets(page, "sh")]
    texts = "".join(page.read_text("utf-8") for page in PAGES)
    for command in re.findall(r"`((?:\./run |\.ci/run|scripts/[\w-]+(?=[ `]))[^`]*)`", texts):
        if not re.search(r"\b[A-Z]{4,}\b", command):
            found.append([command])
    seen = set()
    for lines in found:
        commands = list(filter(None, map(runnable, lines)))
        if not seen.issuperset(commands):
            seen.update(commands)
            yield "\n".join(commands)


@pytest.mark.parametrize("script", scripts(), ids=lambda script: script.splitlines()[0])
def test_it_succeeds(script, shell):
    shell(f"printf %s {shlex.quote(EXAMPLE)} >script.py\n{script}")
