"""Write SACS cards, for projects that are made up for tests and benchmarks."""

Field = str | float | tuple[float, int]


def card(label: str, **fields: Field) -> str:
    """Return a line with each field at its column: c12="A1", or c20=(1.5, 6) for six columns."""
    line = list(label.ljust(80))
    for key, value in fields.items():
        text = _fitted(*value) if isinstance(value, tuple) else str(value)
        line[int(key[1:]) - 1 : int(key[1:]) - 1 + len(text)] = text
    return "".join(line).rstrip()


def row(first: int, width: int, *values: float) -> dict[str, Field]:
    """Return the fields of numbers side by side."""
    return {f"c{first + width * index}": (value, width) for index, value in enumerate(values)}


def _fitted(value: float, width: int) -> str:
    texts = (f"{value + 0.0:#.{decimals}f}" for decimals in range(4, -1, -1))
    return next(text for text in texts if len(text) <= width).rjust(width)
