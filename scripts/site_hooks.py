"""Hooks for MkDocs, which mkdocs.yml names. They do what its configuration cannot.

The Markdown is written for a checkout, so README.md and the source files that pages link to lie
outside docs/. And the site must work from the disk, without a web server or a network.
"""

import html
import json
import os
import re
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parents[1]
DOCS, README = ROOT / "docs", ROOT / "README.md"
# Code is matched only to be skipped, since "](" in it is no link. A target with ":" is a URL.
CODE_OR_LINK = re.compile(r"^```.*?^```|`[^`]*`|\]\(([^)#:\s]+)(?=[)#])", re.DOTALL | re.MULTILINE)
# Other source files are shown as text, which a browser would otherwise only offer to save.
DOWNLOADS = (".csv", ".ipynb", ".png", ".run", ".tif", ".vti", ".npz")
SOURCE_PAGE = """<!doctype html>
<meta charset="utf-8"><title>{name}</title>
<h1 style="font: 1.3em sans-serif">{name}</h1>
<pre>{text}</pre>
"""
# A page from the disk may neither fetch the search index nor start a worker from a file. It may
# load a script, so this one holds both. Material 8 reads __search, and Material 9 reads __index.
SEARCH_SCRIPT = """var __index = {index};
var __search = {{index: Promise.resolve(__index)}};
Worker = class extends Worker {{
  constructor() {{ super(URL.createObjectURL(new Blob([{worker}]))); }}
}};
"""

generated = tempfile.TemporaryDirectory()


def on_files(files: Any, config: Any) -> None:
    home = File("index.md", str(ROOT), config.site_dir, False)
    home.abs_src_path = str(README)
    files.append(home)


def on_page_markdown(markdown: str, page: Any, config: Any, files: Any) -> str:
    """Points the links at their targets in the site. MkDocs reports those that have none."""

    def relink(match: re.Match[str]) -> str:
        if match[1] is None:
            return match[0]
        target = (Path(page.file.abs_src_path).parent / unquote(match[1])).resolve()
        if target in (README, ROOT, DOCS):
            uri = "index.md"
        elif target.is_relative_to(DOCS) and target.is_file():
            uri = str(target.relative_to(DOCS))
        elif target.is_relative_to(ROOT) and target.exists():
            uri = add_source(target, config, files)
        else:
            # With an extension, MkDocs takes it for a file, and so checks it.
            return match[0] if target.suffix else f"]({match[1]}/index.md"
        return f"]({relative_url(uri, page.file.src_uri)}"

    return CODE_OR_LINK.sub(relink, markdown)


def add_source(path: Path, config: Any, files: Any) -> str:
    """Adds a file of the checkout, or a folder with all that it holds. Returns its place."""
    name = str(path.relative_to(ROOT))
    is_download = path.suffix in DOWNLOADS
    # MkDocs leaves out hidden files, so .ci becomes _ci.
    uri = f"source/{name}".replace("/.", "/_") + ("" if is_download else ".html")
    if files.get_file_from_path(uri):
        return uri
    file = File(uri, generated.name, config.site_dir, False)
    files.append(file)
    if is_download:
        file.abs_src_path = str(path)
        return uri
    if path.is_dir():
        members = [one for one in sorted(path.iterdir()) if one.name != "__pycache__"]
        text = "\n".join(
            f'<a href="{relative_url(add_source(one, config, files), uri)}">{one.name}</a>'
            for one in members
        )
    else:
        text = html.escape(path.read_text("utf-8", errors="replace"))
    Path(file.abs_src_path).parent.mkdir(parents=True, exist_ok=True)
    Path(file.abs_src_path).write_text(SOURCE_PAGE.format(name=name, text=text), "utf-8")
    return uri


def relative_url(target: str, origin: str) -> str:
    return quote(os.path.relpath(target, Path(origin).parent))


def on_post_page(output: str, page: Any, config: Any) -> str:
    url = relative_url("search/search_index.js", page.file.src_uri)
    return output.replace("</head>", f'<script src="{url}"></script></head>', 1)


def on_post_build(config: Any) -> None:
    site = Path(config.site_dir)
    (worker,) = site.glob("assets/javascripts/workers/search.*.js")
    script = SEARCH_SCRIPT.format(
        index=(site / "search/search_index.json").read_text("utf-8"),
        worker=json.dumps(worker.read_text("utf-8")),
    )
    (site / "search/search_index.js").write_text(script, "utf-8")
