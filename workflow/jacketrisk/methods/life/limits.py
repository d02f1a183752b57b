"""The limit states that a life study reports."""

from typing import Any

LIMITS = {
    "main": "the first main section",
    "section": "the cracked section",
    "collapse": "the platform's collapse",
}


def limit_blocks(summary: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """Return each limit's `start`, `years` and `surfaces` with its waves, the verdict's first."""
    main = {key: summary[key] for key in ("start", "years", "surfaces")} | summary["strength"]
    return {"main": main, **summary.get("limits", {})}
