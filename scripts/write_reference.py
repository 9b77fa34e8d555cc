"""Writes docs/reference.md, or the file given, from the XML that the loaded plugin holds."""

import sys
from pathlib import Path
from typing import Any, Iterator

from paraview import servermanager, simple

INTRODUCTION = """# Reference

This page lists every property of every ParaView source and filter, by its name in Python. The
descriptions are the GUI's tooltips. Where a property offers choices, the default is in bold.
A dagger (†) marks an advanced property, which the Properties panel shows only after you click its
gear button. [Filters](filters.md) describes the data that the filters read and write.

`./run python scripts/write_reference.py` generates this page from the files in `xml`."""
# The order of a pipeline. A filter that is not listed comes last.
ORDER = """Source ScanReader Permeability RockCurves Drainage RelativePermeability FromImage
Boundaries Step CoarseGrain InSituFields Statistics Particles""".split()


def prototypes() -> list[Any]:
    manager = servermanager.ProxyManager()
    found = {
        name.removeprefix("LatticeGas"): manager.GetPrototypeProxy(group, name)
        for group in ("sources", "filters")
        for name in vars(simple)
        if name.startswith("LatticeGas") and hasattr(getattr(servermanager, group), name)
    }
    return [found[name] for name in dict.fromkeys([*ORDER, *sorted(found)])]


def properties(proxy: Any) -> Iterator[tuple[str, Any]]:
    walker = servermanager.vtkSMOrderedPropertyIterator()
    walker.SetProxy(proxy)
    while not walker.IsAtEnd():
        yield walker.GetKey(), walker.GetProperty()
        walker.Next()


def description(documented: Any) -> str:
    return " ".join(documented.GetDocumentation().GetDescription().split())


def values(held: Any) -> str:
    """Formats a property's default, followed by any other choices."""
    if held.IsA("vtkSMInputProperty"):
        return "An input"
    if held.GetInformationOnly():
        return "Read only"
    defaults = [held.GetElement(index) for index in range(held.GetNumberOfElements())]
    if choices := held.FindDomain("vtkSMEnumerationDomain"):
        first = choices.GetEntryTextForValue(defaults[0])
        texts = map(choices.GetEntryText, range(choices.GetNumberOfEntries()))
        return ", ".join([f"**{first}**", *(text for text in texts if text != first)])
    text = ", ".join(f'"{one}"' if isinstance(one, str) else f"{one:g}" for one in defaults)
    return f"`[{text}]`" if len(defaults) > 1 or held.GetRepeatable() else f"`{text}`"


def section(proxy: Any, first_seen: dict[str, str]) -> str:
    """Formats a filter's section. A property shared with an earlier filter is only named."""
    title = proxy.GetXMLName()
    rows = ["| Property | Default | Meaning |", "|---|---|---|"]
    shared: dict[str, list[str]] = {}
    for name, held in properties(proxy):
        mark = " †" if held.GetPanelVisibility() == "advanced" else ""
        meaning = description(held).replace("*", "\\*")
        row = f"| `{name}`{mark} | {values(held)} | {meaning} |"
        if name != "Input" and (owner := first_seen.setdefault(row, title)) != title:
            shared.setdefault(owner, []).append(f"`{name}`")
        else:
            rows.append(row)
    notes = [f"As in [{k}](#{k.lower()}): {', '.join(names)}." for k, names in shared.items()]
    return "\n\n".join([f"## {title}", description(proxy), "\n".join(rows), *notes])


def main() -> None:
    path = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs/reference.md"
    first_seen: dict[str, str] = {}
    sections = [section(proxy, first_seen) for proxy in prototypes()]
    path.write_text("\n\n".join([INTRODUCTION, *sections]) + "\n", "utf-8")


if __name__ == "__main__":
    main()
