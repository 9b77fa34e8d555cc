import re

import pytest
from support import ROOT, run_program

SNIPPETS = re.findall(r"```python\n(.*?)```", (ROOT / "docs/measuring.md").read_text("utf-8"), re.S)


@pytest.mark.parametrize("index", range(len(SNIPPETS)))
def test_a_snippet_about_measuring_prints_an_estimate(index, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "script.py").write_text(SNIPPETS[index])
    result = run_program("pvpython", "script.py")
    assert result.returncode == 0 and re.search(r"\d\(\d", result.stdout), result.stderr
