"""The manual's Python runs, its links lead somewhere, and its reference is that of the plugin."""

import re

import pytest
from manual import PAGES, blocks, snippets
from support import ROOT

SNIPPETS = {
    f"{page.name}-{number}": text
    for page in PAGES
    for number, text in enumerate(snippets(page, "python"))
}


@pytest.mark.parametrize("name", SNIPPETS)
def test_a_snippet_prints_a_number_or_leaves_a_file(name, run_script, tmp_path, capfd):
    script = tmp_path / "script.py"
    script.write_text(SNIPPETS[name])
    run_script(script)
    printed = capfd.readouterr().out
    assert re.search(r"\d\(\d" if name.startswith("measuring") else r"\d", printed) or any(
        path.suffix in (".png", ".pvti") for path in tmp_path.rglob("*")
    )
    for claim in re.findall(r"print\(.*\)  # Prints (.*)", SNIPPETS[name]):
        assert claim in printed.splitlines()


def test_no_block_escapes_the_tests():
    """tests/install runs the shell's, and builds one project."""
    kinds = sorted(kind for page in PAGES for kind, _ in blocks(page))
    assert [kind for kind in kinds if kind not in ("python", "sh")] == ["cmake", "cpp"]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), (path, anchor)


def test_each_test_that_the_map_of_the_paper_names_exists():
    page = ROOT / "docs" / "particulate.md"
    cited = re.findall(r"\[`([\w.]+)`\]\((\.\./tests/[^)]+)\)", page.read_text("utf-8"))
    assert len(cited) > 20
    for name, path in cited:
        definition = r"(\(|def )" + name.replace(".", r",\s+") + r"\b"
        assert re.search(definition, (page.parent / path).read_text("utf-8")), name


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"](docs/{page.name})" not in readme] == []


def test_the_reference_is_up_to_date(run_script, tmp_path):
    run_script(ROOT / "scripts" / "write_reference.py", tmp_path / "reference.md")
    written, kept = (folder / "reference.md" for folder in (tmp_path, ROOT / "docs"))
    assert written.read_text("utf-8") == kept.read_text("utf-8"), "Run scripts/write_reference.py."
