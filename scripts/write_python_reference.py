"""Writes docs/python-reference.md, or the file given, from the docstrings of latticegas."""

import dataclasses
import inspect
import re
import sys
import textwrap
from pathlib import Path
from typing import Any, Collection, Iterator

import latticegas

INTRODUCTION = """# Python reference

This page describes every public name of the package `latticegas`. For an introduction with
examples, read [Using Python](python.md). The properties of the ParaView filters have
[their own reference](reference.md).

Quantities are in lattice units unless a unit is named: lengths in lattice spacings, times in steps,
and masses in particles. FCHC is the face-centred hypercubic lattice, which serves for three
dimensions. Bad input raises `ValueError`.

`./run python scripts/write_python_reference.py` writes this page from the docstrings, which
`help()` shows too."""
# Each name of latticegas.__all__ belongs in one of these.
GROUPS = {
    "Fluids and simulations": "Fluid PRESETS draw_state make_state positions wall_charges "
    "Simulation frames Image",
    "Measuring a rock": "read_scan Scan absolute_permeability rock_curves drainage "
    "relative_permeability permeability",
    "Measuring transport coefficients": "viscosity sound_speed advection_factor diffusivity "
    "hydrodynamic_limit Case",
    "Measuring interfaces and domains": "surface_tension flat_tension laplace_tension "
    "spurious_currents contact_angle structure_factor coarsening interface_spectrum "
    "interface_roughness",
    "Results and errors": "Result Estimate Table Chart save_charts mean_of_series PremiseFailed",
    "Functions that need ParaView": "load_plugin load_scan load_raw to_numpy from_numpy",
}
PRESETS = """A dict of ready-made fluids. Each is a `Fluid`, which `changed` can vary.
docs/studies.md gives their measured properties."""
WIDTH = 120

Entries = dict[str, tuple[str, str]]  # The type and the meaning, by name.


def link(name: str) -> str:
    return f"[`{name}`](#{name.lower()})"


def with_links(text: str, local_names: Collection[str]) -> str:
    """Links pages and public names, except those that here mean an argument or the thing itself."""
    public = set(latticegas.__all__) - set(local_names)
    text = re.sub(r"`(\w+)`", lambda name: link(name[1]) if name[1] in public else name[0], text)
    return re.sub(r"docs/([\w-]+\.md)", r"[\1](\1)", " ".join(text.split()))


def wrapped(text: str) -> str:
    return textwrap.fill(text, WIDTH, break_long_words=False, break_on_hyphens=False)


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in [header, *rows]]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def sections_of(thing: Any) -> tuple[str, dict[str, str]]:
    """Splits a numpydoc docstring into its text and its sections."""
    if not thing.__doc__:
        raise ValueError(f"{thing} is public, so it needs a docstring.")
    text, *rest = re.split(r"\n\n(\w+)\n-+\n", inspect.cleandoc(thing.__doc__))
    return text, dict(zip(rest[::2], rest[1::2]))


def entries_of(section: str) -> Entries:
    found = re.findall(r"^(\S+) : (.*)((?:\n    .*)+)", section, re.MULTILINE)
    return {name: (kind, meaning) for name, kind, meaning in found}


def arguments_of(thing: Any) -> list[inspect.Parameter]:
    is_exception = inspect.isclass(thing) and issubclass(thing, Exception)
    if is_exception or thing is latticegas.Table or isinstance(thing, property):
        return []
    return [one for one in inspect.signature(thing).parameters.values() if one.name != "self"]


def default_of(thing: Any, argument: inspect.Parameter) -> str:
    value = argument.default
    if repr(value) == "<factory>":
        value = thing.__dataclass_fields__[argument.name].default_factory()
    if dataclasses.is_dataclass(value):
        return f"{type(value).__name__}()"
    if isinstance(value, tuple):
        return f"({', '.join(f'{one:.3g}' for one in value)})"
    return value.__name__ if inspect.isfunction(value) else repr(value).replace("'", '"')


def signature_of(name: str, thing: Any) -> str:
    """The code is indented, not fenced, since the tests run every fenced block of the manual."""
    parts: list[str] = []
    for argument in arguments_of(thing):
        if argument.kind == argument.KEYWORD_ONLY and "*" not in parts:
            parts.append("*")
        default = "" if argument.default is argument.empty else f"={default_of(thing, argument)}"
        parts.append(str(argument).partition(":")[0] + default)
    # No-break spaces keep each argument on one line.
    text = ", ".join(part.replace(" ", "\xa0") for part in parts)
    lines = textwrap.wrap(f"{name}({text})", 80, subsequent_indent="    ", break_on_hyphens=False)
    return textwrap.indent("\n".join(lines), "    ").replace("\xa0", " ")


def describe(name: str, thing: Any) -> Iterator[str]:
    """Yields the paragraphs about a function, a class or a method."""
    text, sections = sections_of(thing)
    tables = {
        "Argument": entries_of(sections.get("Parameters", "")),
        "Attribute": entries_of(sections.get("Attributes", "")),
    }
    if inspect.isclass(thing):
        for key, member in public_members(thing).items():
            if isinstance(member, property):
                tables["Attribute"][key] = ("read-only", sections_of(member)[0])
    local_names = {name, *(key.lstrip("*") for entries in tables.values() for key in entries)}
    if missing := [one.name for one in arguments_of(thing) if one.name not in local_names]:
        raise ValueError(f"The docstring of {name} does not describe {', '.join(missing)}.")

    if inspect.isfunction(thing) or arguments_of(thing):
        yield signature_of(name, thing)
    for paragraph in text.split("\n\n"):
        if paragraph.startswith(">>>"):
            yield textwrap.indent(paragraph, "    ")
        else:
            yield wrapped(with_links(paragraph, local_names))
    for title, entries in tables.items():
        rows = [
            [f"`{key}`", kind, with_links(meaning, local_names)]
            for key, (kind, meaning) in entries.items()
        ]
        if rows:
            yield table([title, "Type", "Meaning"], rows)
    if "Returns" in sections:
        kind, _, meaning = sections["Returns"].partition("\n")
        kind = link(kind) if kind in latticegas.__all__ else kind
        yield wrapped(f"**Returns** {kind}: {with_links(meaning, local_names)}")


def public_members(kind: type) -> dict[str, Any]:
    return {key: member for key, member in vars(kind).items() if not key.startswith("_")}


def entry_for(name: str) -> Iterator[str]:
    thing = getattr(latticegas, name)
    yield f"### {name}"
    if thing is latticegas.PRESETS:
        yield wrapped(with_links(PRESETS, ()))
        yield table(["Key", "Fluid"], [[f'`"{k}"`', f"`{one}`"] for k, one in thing.items()])
        return
    yield from describe(name, thing)
    for key in public_members(thing) if inspect.isclass(thing) else ():
        method = getattr(thing, key)
        # A function may also be the default of a field, and then has another name.
        if inspect.isfunction(method) and method.__name__ == key:
            yield f"#### {name}.{key}"
            yield from describe(key, method)


def page() -> str:
    groups = {title: names.split() for title, names in GROUPS.items()}
    if odd := set(latticegas.__all__) ^ {name for names in groups.values() for name in names}:
        raise ValueError(f"GROUPS and latticegas.__all__ differ in {', '.join(sorted(odd))}.")
    contents = [[title, ", ".join(map(link, names))] for title, names in groups.items()]
    paragraphs = [INTRODUCTION, table(["Topic", "Names"], contents)]
    for title, names in groups.items():
        paragraphs += [f"## {title}", *(text for name in names for text in entry_for(name))]
    return "\n\n".join(paragraphs) + "\n"


def main() -> None:
    usual = Path(__file__).parents[1] / "docs/python-reference.md"
    Path(sys.argv[1] if sys.argv[1:] else usual).write_text(page(), "utf-8")


if __name__ == "__main__":
    main()
