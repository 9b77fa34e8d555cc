"""Checks the site that ./run manual has built: its links, its navigation and its search."""

import json
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest
from lunr import lunr
from manual import PAGES, ROOT

SITE = ROOT / "build" / "site"
# What a reader from the field may search for, and a page that must be among the results.
TERMS = {
    "boundary condition": "flows",
    "wettability": "curves",
    "interfacial tension": "measuring",
    "representative elementary volume": "permeability",
    "SWOF": "curves",
    "Metropolis": "particulate",
    "MLUPS": "performance",
    "rock_curves": "python-reference",
}


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.anchors, self.links, self.resources, self.navigation = set(), set(), set(), set()
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.anchors.add(attributes.get("id"))
        if url := attributes.get("href") or attributes.get("src"):
            (self.links if tag == "a" else self.resources).add(url)
            if "md-nav__link" in attributes.get("class", ""):
                self.navigation.add(url)


@pytest.fixture(scope="module")
def pages():
    assert (SITE / "index.html").exists(), "Run ./run manual first."
    # Only a web server shows 404.html, whose links start from the server's root.
    return {path: Page(path) for path in SITE.rglob("*.html") if path.name != "404.html"}


def test_every_link_leads_to_a_file_and_an_anchor_of_the_site(pages):
    broken = []
    for path, page in pages.items():
        for url in map(urlsplit, page.links | page.resources):
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            has_anchor = target in pages and unquote(url.fragment) in pages[target].anchors
            is_there = target.is_relative_to(SITE) and target.is_file()
            if not (url.scheme or is_there and (has_anchor or not url.fragment)):
                broken.append((path.name, url.geturl()))
    assert broken == []


def test_no_page_loads_anything_from_another_host(pages):
    assert [url for page in pages.values() for url in page.resources if urlsplit(url).netloc] == []


def test_the_navigation_has_every_page(pages):
    names = {f"{page.stem}.html" for page in PAGES[1:]}
    assert names - pages[SITE / "index.html"].navigation == set(), "Add these to mkdocs.yml."


@pytest.fixture(scope="module")
def index():
    """Lunr is the library that searches in the browser, here in its port to Python."""
    script = (SITE / "search" / "search_index.js").read_text("utf-8")
    data, _ = json.JSONDecoder().raw_decode(script.removeprefix("var __index = "))
    return lunr("location", ("title", "text"), data["docs"])


@pytest.mark.parametrize("term", TERMS)
def test_the_search_finds_the_terms_of_the_field(term, index):
    results = index.search(" ".join(f"+{word}" for word in term.split()))
    assert TERMS[term] in [result["ref"].partition(".html")[0] for result in results]
