"""Fill the page's template. Everything that the page needs is inside it."""

import base64
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from jacketrisk.methods.verdict import VERDICTS
from jacketrisk.report.chapter import Chapter, Picture
from jacketrisk.report.headlines import headlines
from jacketrisk.report.papers import papers
from jacketrisk.report.words import TEMPLATES, capital, number, words
from jacketrisk.studies.account import Bars, rate
from jacketrisk.studies.finished import Finished

__all__ = ["number", "page", "rate"]


def page(studies: list[Finished]) -> str:
    """Return the report as HTML."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": number, "rate": rate, "capital": capital}
    environment.filters |= {"embedded": _embedded, "pixels": _pixels}
    environment.tests["bars"] = lambda value: isinstance(value, Bars)
    environment.tests["picture"] = lambda value: isinstance(value, Picture)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    kinds = [(study.method, study.summary["platform"]) for study in studies]
    chapters = [Chapter(n + 1, each, kinds.count(kinds[n]) > 1) for n, each in enumerate(studies)]
    cited = papers(chapters)
    return environment.get_template("report.html.j2").render(
        chapters=chapters,
        headlines=headlines(studies),
        twins={chapter.study.name for chapter in chapters if chapter.twin},
        papers=cited,
        in_papers={item.path for p in cited for _, item in p.items if isinstance(item, Picture)},
        words=words(),
        verdicts=VERDICTS,
    )


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()


def _pixels(path: Path) -> int:
    """Return a PNG's width, so that the lettering of all figures can be shown at one size."""
    with path.open("rb") as file:
        return int.from_bytes(file.read(20)[16:])
