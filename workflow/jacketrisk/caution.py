"""A warning that programs can recognise, however it is worded."""

from typing import Any, Self


class Caution(str):
    """The text of a warning, with its code. It fits wherever a plain warning does.

    withholds: the result cannot be trusted, so the study gives no verdict.
    scope: the one headline of the study that it is about, or empty if it is about all of them.
    """

    code: str
    withholds: bool
    scope: str

    def __new__(cls, code: str, text: str, withholds: bool = False, scope: str = "") -> Self:
        caution = super().__new__(cls, text)
        caution.code, caution.withholds, caution.scope = code, withholds, scope
        return caution

    def __reduce__(self) -> tuple[type[Self], tuple[str, str, bool, str]]:
        return type(self), (self.code, self.text, self.withholds, self.scope)

    @property
    def text(self) -> str:
        """The words alone."""
        return str(self)

    def as_dict(self) -> dict[str, Any]:
        """Return it as it is stored; `Caution(**stored)` gives it back."""
        more = {"withholds": self.withholds, "scope": self.scope}
        return {"code": self.code, "text": self.text} | {k: v for k, v in more.items() if v}

    def after(self, label: str, scope: str = "") -> "Caution":
        """Return it with a label in front, such as the direction that it is about."""
        return Caution(self.code, f"{label}: {self}", self.withholds, scope or self.scope)


def coded(warning: str, code: str) -> Caution:
    """Return a warning as a caution. One that has no code of its own gets this one."""
    return warning if isinstance(warning, Caution) else Caution(code, warning)
