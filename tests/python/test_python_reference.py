"""docs/python-reference.md is that of the package, and former names of the package still work."""

import re
import runpy

import latticegas
from support import ROOT

SCRIPT = "scripts/write_python_reference.py"
PAGE = (ROOT / "docs" / "python-reference.md").read_text("utf-8")


def test_the_page_is_up_to_date():
    assert runpy.run_path(str(ROOT / SCRIPT))["page"]() == PAGE, f"Run ./run python {SCRIPT}."


def test_it_has_every_public_name_and_member():
    sections = dict(re.findall(r"^### (\w+)\n(.*?)(?=^###? |\Z)", PAGE, re.M | re.S))
    assert sorted(sections) == sorted(latticegas.__all__)
    for name, text in sections.items():
        thing = getattr(latticegas, name)
        for key in vars(thing) if isinstance(thing, type) else ():
            assert key[0] == "_" or f"#### {name}.{key}\n" in text or f"| `{key}` |" in text, key


def test_renamed_modules_and_classes_keep_their_former_names():
    from latticegas.analysis import WarningLog
    from latticegas.analysis.doubts import Doubts
    from latticegas.running.doubts import Doubts as OlderDoubts
    from latticegas.running.samples import MeasurementOutput, Outcome

    assert Doubts is OlderDoubts is WarningLog and Outcome is MeasurementOutput
