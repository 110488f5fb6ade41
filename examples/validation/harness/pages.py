"""Writes findings into the marked places of docs/validation*.md."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path

from .findings import Findings, Row, Table
from .runs import Failure

PAGES = "validation*.md"
OPENING = ("Case", "Published", "Ours", "Error", "CPU time", "Command")


def copy(docs: Path, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for page in docs.glob(PAGES):
        shutil.copyfile(page, folder / page.name)
    return folder


def rewrite(docs: Path, study: str, findings: Findings) -> None:
    """Changes nothing unless the pages have a place for every table and figure."""
    texts = {page: page.read_text(encoding="utf-8") for page in docs.glob(PAGES)}
    for name in findings.figures:
        if not any(f"(validation/{name}.png)" in text for text in texts.values()):
            raise Failure(f"no page in {docs} shows validation/{name}.png")
    openings = {
        name: _opening(_find(texts, name)[1].group(1), study, [row for row in findings.rows if row.measured == kind])
        for name, kind in (("measurements", True), ("results", False))}
    for name, table in (openings | findings.tables).items():
        page, place = _find(texts, name)
        texts[page] = f"{place.string[:place.start(1)]}\n{table.markdown()}\n\n{place.string[place.end(1):]}"
    (docs / "validation").mkdir(exist_ok=True)
    for name, figure in findings.figures.items():
        figure.savefig(docs / "validation" / f"{name}.png", metadata={"Software": None})
    for page, text in texts.items():
        page.write_text(text, encoding="utf-8")


def _find(texts: dict[Path, str], name: str) -> tuple[Path, re.Match[str]]:
    for page, text in texts.items():
        if place := re.search(rf"<!-- table {re.escape(name)} -->\n(.*?)<!-- end -->", text, re.DOTALL):
            return page, place
    raise Failure(f"no page of docs/{PAGES} has the lines <!-- table {name} --> and <!-- end -->")


def _opening(old: str, study: str, new: Sequence[Row]) -> Table:
    """Replaces the study's rows where they stand, and keeps those of the others."""
    command = f"`run {study}`"
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in old.strip().splitlines()[2:]]
    first = next((number for number, row in enumerate(rows) if row[-1] == command), len(rows))
    ours = [[row.case, row.published, row.ours, row.error, _time(row.cpu_seconds), command] for row in new]
    return Table(OPENING, rows[:first] + ours + [row for row in rows[first:] if row[-1] != command])


def _time(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
