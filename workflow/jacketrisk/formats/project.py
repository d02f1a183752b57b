"""Fill in what an imported project implies: its sequences, its gravity loads and its topside."""

from collections import defaultdict
from typing import Any

from jacketrisk.config.platform import Platform
from jacketrisk.formats.frame import Frame, Unsupported
from jacketrisk.formats.imported import refuse_unless_skipped
from jacketrisk.formats.yaml_file import Document
from jacketrisk.loading.choices import Choices, governing
from jacketrisk.loading.combinations import flattened
from jacketrisk.loading.topside import outline


def completed(platform: Platform, frame: Frame, document: Document) -> tuple[Platform, Document]:
    """Return the platform with what its file leaves unsaid, each marked as assumed."""
    notes: dict[str, list[str]] = defaultdict(list)
    if frame.loading and platform.load_cases:
        platform = _with_loads(platform, frame, notes)
    if platform.deck is None and (deck := outline(platform)):
        platform = platform.model_copy(update={"deck": deck})
        notes["deck"].append(
            f"The deck's outline is taken from its framing: {deck.size_m[0]:g} by "
            f"{deck.size_m[1]:g} m, from z = {deck.underside_m:g} to {deck.top_m:g} m. Waves "
            "that reach it load all of it, so check the underside."
        )
    for key, texts in notes.items():
        document = document.noting(key, texts)
    marks = {key: " ".join(texts) for key, texts in notes.items()}
    return platform.model_copy(update={"assumed": marks | platform.assumed}), document


def listed(factors: dict[str, float]) -> str:
    """Return a combination as "DEAD + 0.5 LIVE"."""
    return (
        " + ".join(name if f == 1 else f"{f:g} {name}" for name, f in factors.items()) or "nothing"
    )


def _with_loads(platform: Platform, frame: Frame, notes: dict[str, list[str]]) -> Platform:
    assert frame.loading is not None
    given, blocked = platform.model_fields_set, frame.loading.blocked
    unread = {name: item.name in ("SURFWT", "WTSTR") for name, item in blocked.items()}
    choices = Choices(platform, frame.loading.selected, unread)
    sequences = {n: s for n, s in platform.sequences.items() if choices.pushes(s.pushed)}
    if idle := [name for name in platform.sequences if name not in sequences]:
        notes["sequences"].append(f"Left out, as they push nothing sideways: {', '.join(idle)}.")
    if "sequences" not in given and (storms := choices.storms()):
        sequences = {name: choices.sequence(name, platform.gravity) for name in storms}
        added = {listed(sequence.held) for sequence in sequences.values() if sequence.held}
        notes["sequences"].append(
            f"With no Collapse file, each case with the highest wave from its heading is pushed, "
            f"and its weights are held: {', '.join(storms)}."
            + "".join(f" Those without weights carry {each}." for each in sorted(added))
        )
    keys: dict[str, Any] = {"sequences": sequences}
    if "gravity" not in given:
        keys["gravity"] = choices.weights()
        if storm := governing(platform.model_copy(update=keys)):
            weighed = choices.carried({storm.pushed: 1.0}) or choices.has_own_weight(
                {storm.pushed: 1.0}
            )
            keys["gravity"] = (storm.held or {}) | ({storm.pushed: 1.0} if weighed else {})
        notes["gravity"].append(
            f"The platform carries the weights of {listed(keys['gravity'])}, "
            f"{choices.carried(keys['gravity']) / 1e3:,.0f} kN, beside its own."
        )
    platform = platform.model_copy(update=keys)
    used = set(flattened(platform.load_cases, platform.gravity))
    for sequence in sequences.values():
        used.update(flattened(platform.load_cases, {**(sequence.held or {}), sequence.pushed: 1.0}))
    needed: dict[str, list[Unsupported]] = defaultdict(list)
    for name, item in blocked.items():
        needed[item.name] += [item] * (name in used)
        notes["load_cases"].append(f"Load case {name} is not read whole: {item.cause}.")
    refuse_unless_skipped(frame, {name: items for name, items in needed.items() if items})
    return platform
