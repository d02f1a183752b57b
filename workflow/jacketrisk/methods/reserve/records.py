"""What a reserve study stores for each heading."""

from dataclasses import dataclass, field

from jacketrisk.methods.wave.records import Reserve


@dataclass(frozen=True)
class JointCheck:
    """One brace on its chord, followed up to the peak of a push.

    utilisation is the highest value of API's interaction, which is 1 at failure.
    failure_shear_n is the highest base shear carried before it reached 1, or None.
    `action` is how most of the brace's force is carried (K, X or Y) and `mode` the interaction's
    largest term, both at failure or else at the highest utilisation.
    """

    joint: str
    brace: str
    chord: str
    utilisation: float
    failure_shear_n: float | None
    action: str
    mode: str
    grouted: bool
    outside_range: list[str]


@dataclass(frozen=True)
class HeadingPush:
    """The push along one heading. `unchecked` are the (joint, member) ends that meet other members
    but are neither a chord nor a brace with a footprint on one.

    load_case, sequence: what is pushed, if it is not the site's design wave.
    gravity_load_n: the net downward load before the push, without the embedded piles.
    design_moved_m: each joint's displacement at a factor of 1, if it stands that.
    overstressed: the elastic members that would turn plastic, each with its base shear [N].
    joints_modelled: the joints can fail in the push itself, and `joints` is only a design check.
    """

    reserve: Reserve
    joints: list[JointCheck]
    unchecked: list[tuple[str, str]]
    load_case: str | None = None
    sequence: str | None = None
    gravity_load_n: float | None = None
    design_moved_m: dict[str, list[float]] = field(default_factory=dict)
    overstressed: list[tuple[str, float]] = field(default_factory=list)
    joints_modelled: bool = False
