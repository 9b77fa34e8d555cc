"""Adds the numpydoc sections Parameters and Returns to the docstrings of the public functions.

Many functions share their arguments, so `parameters.txt` describes each argument once. An entry
`function.argument` in that file overrides the shared entry for one function. An entry
`function.Returns`, or else `Type.Returns` for the annotated type, describes what is returned.
"""

import inspect
import re
from pathlib import Path
from typing import Any, Iterable


def complete(things: Iterable[Any]) -> None:
    text = Path(__file__).with_name("parameters.txt").read_text(encoding="utf-8")
    entries = dict(re.findall(r"^([\w.]+) : (.*(?:\n    .*)+)", text, re.MULTILINE))
    for thing in things:
        name = getattr(thing, "__name__", "")
        if not (inspect.isfunction(thing) or name in ("Fluid", "Simulation")) or not thing.__doc__:
            continue
        signature = inspect.signature(thing)
        lines = ["Parameters", "----------"]
        for key, parameter in signature.parameters.items():
            entry = entries.get(f"{name}.{key}") or entries[key]
            lines.append(f"{str(parameter).partition(':')[0]} : {entry}")
        kind = getattr(signature.return_annotation, "__name__", "")
        if returned := entries.get(f"{name}.Returns") or entries.get(f"{kind}.Returns"):
            lines += ["", "Returns", "-------", returned]
        thing.__doc__ = "\n".join([inspect.cleandoc(thing.__doc__), "", *lines])
