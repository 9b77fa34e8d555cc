"""Runs clang-tidy on the sources given, those of one target joined into one file.

Nearly all of its time goes into the headers of Kokkos, VTK and GoogleTest, which it then reads
once. So the names that a source keeps to itself must differ from those of its whole target.
"""

import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path("build/default").resolve()
FOLDER = BUILD / "tidy"
ANALYZER_BUDGET = "-Xclang -analyzer-config -Xclang max-nodes=40000"


def compiled_by(file: Path) -> list[Path]:
    """Returns the sources that CMake has joined into a unity file, or else the file itself."""
    if file.parent.name != "Unity":
        return [file.resolve()]
    return [Path(name).resolve() for name in re.findall('#include "(.*)"', file.read_text())]


def place_of(file: Path) -> list[str]:
    """Returns a sort key. CMake lists unity files in any order, and a wrong one can hide a name."""
    if file.parent.name != "Unity":
        return []
    return re.findall(r"unity_\d+", file.name) or [str(compiled_by(file)[0])]


def join_sources(sources: set[Path]) -> dict[Path, list[Path]]:
    """Writes the joined files with their compile commands, and returns what each holds."""
    groups: dict[tuple[str, str], list[Path]] = {}
    entries = json.loads((BUILD / "compile_commands.json").read_text())
    for entry in sorted(entries, key=lambda entry: place_of(Path(entry["file"]))):
        for source in filter(sources.__contains__, compiled_by(Path(entry["file"]))):
            flags = re.sub(r" -o .*", "", entry["command"])
            # These sources stay alone: Highway includes one many times, and each program has a
            # main.
            is_alone = re.search(r"foreach_target\.h|^int main\(", source.read_text(), re.M)
            groups.setdefault((flags, source.name if is_alone else ""), []).append(source)
    if missing := sources.difference(*groups.values()):
        sys.exit(f"Not part of the build: {', '.join(map(str, missing))}")

    FOLDER.mkdir(exist_ok=True)
    joined, commands = {}, []
    for number, ((flags, _), members) in enumerate(groups.items()):
        # The analyzer looks into included sources only from a file of this name.
        path = FOLDER / f"UnifiedSource{number}.cpp"
        path.write_text("".join(f'#include "{member}"  // NOLINT\n' for member in members))
        joined[path] = members
        command = f'{flags} "{path}"'
        commands.append({"directory": str(BUILD), "file": str(path), "command": command})
    (FOLDER / "compile_commands.json").write_text(json.dumps(commands))
    return joined


def passes(path: Path, members: list[Path]) -> bool:
    command = ["clang-tidy", "-p", str(FOLDER), "--quiet", "--extra-arg=-fno-caret-diagnostics"]
    # At its default of 225,000 steps for a function, the analyzer takes a third of CI's time.
    command += [f"--extra-arg={word}" for word in ANALYZER_BUDGET.split()]
    if members[0].is_relative_to(Path("tests").resolve()):
        # The analyzer takes minutes to walk through the macros of the test libraries.
        command.append("--checks=-clang-analyzer-*")
    return subprocess.run([*command, str(path)]).returncode == 0


def main() -> None:
    joined = join_sources({Path(name).resolve() for name in sys.argv[1:]})
    longest_first = sorted(joined, key=lambda path: -len(joined[path]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(lambda path: passes(path, joined[path]), longest_first))
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
