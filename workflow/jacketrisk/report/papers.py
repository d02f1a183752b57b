"""Each paper's findings, tables and figures, in the paper's own order."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from jacketrisk.methods.published import Compared
from jacketrisk.report.chapter import Chapter, Picture
from jacketrisk.report.published import comparison
from jacketrisk.report.tables import stored_table
from jacketrisk.report.words import words
from jacketrisk.studies.account import Table


@dataclass(frozen=True)
class Paper:
    """`findings` and `compared` are by study. `items` are labelled as in the paper."""

    title: str
    authors: str
    chapters: list[Chapter]
    findings: list[tuple[Chapter, dict[str, Any]]]
    items: list[tuple[str, Picture | Table]]
    compared: list[tuple[Chapter, list[Compared]]]


def papers(chapters: list[Chapter]) -> list[Paper]:
    """Return the papers that these studies are compared with, then users' own comparisons."""
    found, placed = [], set[int]()
    for entry in words("papers"):
        if own := [each for each in chapters if each.study.paper in entry["published"]]:
            found.append(_paper(entry, own))
            placed |= {each.number for each in own}
    for each in chapters:
        if each.number not in placed and each.study.context.published:
            entry = {"title": f"Published results for {each.subject}"}
            found.append(_paper(entry | {"authors": "", "items": []}, [each]))
    return found


def _paper(entry: dict[str, Any], chapters: list[Chapter]) -> Paper:
    findings = [
        (each, finding)
        for each in chapters
        for finding in each.study.summary.get("findings") or []
        if re.search(entry.get("findings", ""), finding["claim"])
    ]
    compared = [
        (each, comparison(each.study, words()["labels"], words()["causes"]))
        for each in chapters
        if entry.get("numbers", True)
    ]
    items = list(_items(entry["items"], chapters))
    return Paper(entry["title"], entry["authors"], chapters, findings, items, compared)


def _items(
    items: list[dict[str, str]], chapters: list[Chapter]
) -> Iterator[tuple[str, Picture | Table]]:
    for item in items:
        own = [each for each in chapters if item.get("of", each.study.paper) == each.study.paper]
        for chapter in own if "of" in item else own[:1]:
            platform = f" ({chapter.subject})" * (len(chapters) > 1)
            if picture := chapter.pictures.get(item.get("figure", "")):
                caption = picture.caption.removesuffix(".")
                yield item["label"], picture._replace(caption=f"{caption}{platform}.")
            elif chapter.study.tables.get(item.get("table", "")):
                table = stored_table(chapter.study, item["table"])
                yield item["label"], replace(table, title=table.title + platform)
