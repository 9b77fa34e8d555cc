# The manual as a site, which ./run manual builds. This must suit MkDocs 1.4 with Material 8.2
# (Debian 12) as well as MkDocs 1.6 with Material 9.6 (Debian 13).
site_name: LatticeGas
site_dir: build/site
# Links name the HTML files themselves, so that the site needs no web server.
use_directory_urls: false
hooks:
  - scripts/site_hooks.py

theme:
  name: material
  # The theme would fetch its fonts from Google.
  font: false
  icon:
    logo: material/hexagon-multiple
  features:
    - navigation.sections
    - search.highlight

extra_css:
  - site.css

plugins:
  - search

markdown_extensions:
  - sane_lists
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true
      toc_depth: 3
      # Headings get the same anchors as on GitHub.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}

# The order is that of the table of pages in README.md.
nav:
  - Home: index.md
  - Get started:
      - installing.md
      - tutorial-model.md
      - tutorial-rock.md
      - python.md
  - Separate two fluids:
      - model.md
      - flows.md
      - two-fluids.md
      - surfactant.md
  - Measure a rock:
      - scans.md
      - permeability.md
      - curves.md
      - experiments.md
  - Study a potential:
      - particulate.md
      - measuring.md
      - studies.md
  - Run it large:
      - scale.md
      - performance.md
      - gpus.md
  - Look it up:
      - filters.md
      - reference.md
      - python-reference.md
      - validation.md
  - Work on it:
      - architecture.md
      - testing.md
