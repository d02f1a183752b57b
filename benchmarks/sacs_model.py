"""The model file of a made-up SACS project: a jacket on ungrouted piles, under a framed topside."""

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from benchmarks.sacs_cards import Field, card, row

JACKET_TOP_M, DECK_M, STOREY_M, BATTER = 4.0, 15.0, 6.0, 0.1
STEEL = {"c31": "21.008.08034.50", "c71": "7.8500"}


@dataclass(frozen=True)
class Size:
    """Legs along x and y and the metres between them; deck cells between two legs; and the
    diameter and wall [cm] of the legs, their cans, the piles and the braces."""

    legs: tuple[int, int]
    spacing: tuple[float, float]
    depth: float
    bays: int
    decks: int
    cells: tuple[int, int]
    conductors: int
    plates: int
    headings: int
    leg: tuple[float, float]
    can: tuple[float, float]
    pile: tuple[float, float]
    brace: tuple[float, float]
    pile_m: float
    topside_kn: float


class Model:
    """The joints and the cards of the structure. `beams` lists the deck's smaller members."""

    def __init__(self, size: Size) -> None:
        self.size = size
        self.at: dict[str, tuple[float, ...]] = {}
        self.fixity: dict[str, str] = {}
        self.members: list[str] = []
        self.plates: list[str] = []
        self.beams: list[tuple[str, str]] = []
        self.piles: list[tuple[str, str]] = []
        self.levels = np.linspace(-size.depth, JACKET_TOP_M, size.bays + 1).tolist()
        self.grid = list(product(range(size.legs[0]), range(size.legs[1])))
        self.leg = {
            (i, j, k): self._leg_joint(i, j, z)
            for i, j in self.grid
            for k, z in enumerate(self.levels)
        }
        self._add_legs()
        self._add_bracing()
        self.deck_legs = self._add_decks()
        self._add_conductors()

    def joint(self, *xyz: float) -> str:
        """Add a joint, and return its name."""
        self.at[name := f"{len(self.at) + 101}"] = xyz
        return name

    def member(
        self, a: str, b: str, group: str, arms: list[float] | None = None, **more: Field
    ) -> None:
        """Add a member, with offsets [m] at both ends."""
        fields = {"c7": "1" if arms else " ", "c8": f"{a:>4}{b:>4}", "c17": group}
        self.members.append(card("MEMBER", **fields, **more))
        if arms:
            self.members.append(card("MEMBER OFFSETS", **row(36, 6, *np.multiply(arms, 100))))

    def _leg_joint(self, i: int, j: int, z: float) -> str:
        plan = []
        for index, count, spacing in zip((i, j), self.size.legs, self.size.spacing, strict=True):
            lean = (index == count - 1) - (index == 0)
            plan.append((index - (count - 1) / 2) * spacing + lean * BATTER * (JACKET_TOP_M - z))
        return self.joint(*plan, z)

    def _wishbone(self, guide: str, inner: str, axis: np.ndarray) -> None:
        arm = 0.15 * axis / np.linalg.norm(axis)
        self.member(guide, inner, "W.B", [*arm, 0, 0, 0], c20="SK", c23="000000100111")

    def _add_legs(self) -> None:
        for i, j in self.grid:
            leg = [self.leg[i, j, k] for k in range(len(self.levels))]
            pile = [*(self.joint(*self.at[joint]) for joint in leg[:-1]), leg[-1]]
            for (low, high), (under, over) in zip(pairwise(leg), pairwise(pile), strict=True):
                self.member(low, high, "LEG")
                self.member(under, over, "PIL")
                self._wishbone(low, under, np.subtract(self.at[high], self.at[low]))
            self.fixity[pile[0]] = "PILEHD"
            self.piles.append((pile[0], pile[1]))

    def _brace(self, a: str, b: str, group: str, at_legs: tuple[bool, bool] = (True, True)) -> None:
        """Add a brace that stops at the faces of the legs."""
        way = np.subtract(self.at[b], self.at[a])
        arm = way * self.size.can[0] / 200 / math.hypot(*way[:2])
        self.member(a, b, group, [*(arm * at_legs[0]), *(-arm * at_legs[1])])

    def _add_bracing(self) -> None:
        neighbours = [((i, j), to) for i, j in self.grid for to in ((i + 1, j), (i, j + 1))]
        for (left, right), k in product(neighbours, range(len(self.levels))):
            if right not in self.grid:
                continue
            self._brace(self.leg[*left, k], self.leg[*right, k], "HOR")
            if k:
                corners = [self.leg[*side, level] for level in (k - 1, k) for side in (left, right)]
                a, b, c, d = (np.array(self.at[corner]) for corner in corners)
                centre = self.joint(*(a + (d - a) / (1 + math.dist(c, d) / math.dist(a, b))))
                for corner in corners:
                    self._brace(corner, centre, "BRC", (True, False))
        self.guides = []
        for (i, j), k in product(self.grid, range(len(self.levels))):
            if (i + 1, j + 1) in self.grid:
                corners = [self.leg[i + a, j + b, k] for a, b in product((0, 1), repeat=2)]
                centre = self.joint(*np.mean([self.at[corner] for corner in corners], axis=0))
                self.guides += [centre] * ((i, j) == (0, 0) and k > 0)
                for corner in corners:
                    self._brace(corner, centre, "HOR", (True, False))

    def _add_decks(self) -> list[str]:
        size, below = self.size, {(i, j): self.leg[i, j, self.size.bays] for i, j in self.grid}
        xs, ys = (
            np.linspace(-0.5, 0.5, (count - 1) * cells + 1) * (count - 1) * spacing
            for count, cells, spacing in zip(size.legs, size.cells, size.spacing, strict=True)
        )
        for z in DECK_M + STOREY_M * np.arange(size.decks):
            deck = {
                (i, j): self.joint(x, y, z)
                for (i, x), (j, y) in product(enumerate(xs), enumerate(ys))
            }
            for (i, j), joint in deck.items():
                for to, line, cells in (
                    ((i + 1, j), j, size.cells[1]),
                    ((i, j + 1), i, size.cells[0]),
                ):
                    if to in deck and line % cells == 0:
                        self.member(joint, deck[to], "GIR", [0, 0, -0.5, 0, 0, -0.5])
                    elif to in deck and (to[0] > i or i % 4 != 3):
                        self.member(joint, deck[to], "BEA", [0, 0, -0.2, 0, 0, -0.2])
                        self.beams.append((joint, deck[to]))
                if (i + 1, j + 1) in deck and len(self.plates) < size.plates:
                    corners = "".join(
                        f"{deck[i + a, j + b]:>4}" for b, a in product((0, 1), repeat=2)
                    )
                    self.plates.append(
                        card("PLATE", c7=f"P{len(self.plates):03}", c12=corners, c28="DEK")
                    )
            for i, j in self.grid:
                self.member(below[i, j], top := deck[i * size.cells[0], j * size.cells[1]], "DLG")
                below[i, j] = top
        return list(below.values())

    def _add_conductors(self) -> None:
        for number in range(self.size.conductors):
            step = np.array([number % 4 - 1.5, number // 4 + 1, 0]) * 1.5 * bool(number)
            x, y, _ = self.at[self.guides[0]] + step
            under = self.joint(x, y, -self.size.depth - 4)
            self.fixity[under] = "111111"
            for level, frame in enumerate(self.guides, start=1):
                guide = (
                    self.joint(x, y, self.at[frame][2]) if (x, y) != self.at[frame][:2] else frame
                )
                if guide != frame:
                    # A second arm, to a leg, keeps the group from swinging about the first.
                    self.member(frame, guide, "GUI")
                    self.member(self.leg[number % 4 // 2, 1, level], guide, "GUI")
                self.member(under, over := self.joint(*self.at[guide]), "CON")
                self._wishbone(guide, over, np.array([0, 0, 1.0]))
                under = over

    def cards(self) -> list[str]:
        """Return the file up to its weights."""
        size = self.size

        def tube(name: str, sizes: tuple[float, float], flooded: str, **more: Field) -> str:
            return card("GRUP", c6=name, c70=flooded, **row(18, 6, *sizes), **(STEEL | more))

        can = tube("LEG", size.can, "F", c77="2.00")
        lines = ["Made-up platform, in metres and kN", card("OPTIONS", c14="MN"), "SECT"]
        lines.append(card("SECT", c6="GIRDER", c16="PLG", c50="40.0003.000100.001.600"))
        lines += ["GRUP", can, tube("LEG", size.leg, "F"), can, tube("PIL", size.pile, "F")]
        lines += [tube("DLG", size.pile, "N"), tube("BRC", size.brace, "N")]
        lines += [
            tube("HOR", (0.85 * size.brace[0], size.brace[1]), "N"),
            tube("GUI", (40, 2), "N", c47="9"),
        ]
        lines += [tube("CON", (66, 2), "F", c47="9"), tube("W.B", size.pile, "F", c71="1.00-3")]
        lines += [
            card("GRUP", c6="GIR", c10="GIRDER", **STEEL),
            card("GRUP", c6="BEA", c10="W16X36", **STEEL),
        ]
        lines += ["MEMBER", *self.members, "PGRUP"]
        lines += [
            card("PGRUP", c7="DEK", c11="0.8000I21.000 0.30034.500", c73="  7.8500"),
            "PLATE",
            *self.plates,
            "JOINT",
        ]
        for name, xyz in self.at.items():
            metres, centimetres = np.trunc(xyz), 100 * np.fmod(xyz, 1)
            fields = row(12, 7, *metres, *centimetres) | {"c55": self.fixity.get(name, "")}
            lines.append(card("JOINT", c7=f"{name:>4}", **fields))
        return lines
