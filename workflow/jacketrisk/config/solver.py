"""Mesh and solution settings, shared by all methods."""

from typing import Literal

from pydantic import Field

from jacketrisk.config.base import Settings, optional


class Solver(Settings):
    """How finely the platform is modelled and solved."""

    engine: Literal["opensees", "numba"] = Field(
        "opensees",
        exclude_if=lambda engine: engine == "opensees",
        description="What solves the model. The compiled engine, numba, is much the faster.",
    )
    joints: Literal["rigid", "nonlinear"] = optional(
        "rigid", "Nonlinear joints flex, yield and rupture where a brace meets its chord."
    )
    joint_bias: float = optional(1.0, "Factor on their mean strengths.", ge=0.1, le=10)
    local_failure: bool = optional(
        False, "Tubes buckle locally and tear, and are bowed to meet ISO's column curve."
    )
    elements: int = Field(2, ge=1, le=32, description="Fewest elements in a member.")
    refine_slender: bool = Field(True, description="Give slender members 4 or 8 elements.")
    bow: float = Field(0.001, ge=0, le=0.05, description="Initial bow over member length.")
    corotational: Literal["buckling", "all"] = Field(
        "buckling", description="Which members get large-rotation geometry; the rest are P-delta."
    )
    screen_members: bool = Field(
        True,
        description="In OpenSees time histories, keep members linear while that is shown to hold.",
    )
    fibres: int = Field(12, ge=8, le=256, multiple_of=4, description="Fibres around a tube.")
    integration_points: int = Field(3, ge=3, le=10, description="Lobatto points in an element.")
    steel: Literal["bilinear", "smooth"] = Field(
        "bilinear", description="Smooth steel (Menegotto-Pinto) has a Bauschinger effect."
    )
    pile_elements: Literal["force", "displacement"] = Field(
        "force", description="What they interpolate."
    )
    hardening: float = Field(0.005, gt=0, le=0.05, description="Post-yield over elastic modulus.")
    pile_element_diameters: float = Field(
        1.0, ge=0.1, le=5, description="Length of a pile element at the mudline, in diameters."
    )
    strip_m: float = Field(1.0, ge=0.05, le=5, description="Morison strip near the surface.")
    algorithm: Literal["newton", "krylov"] = Field("krylov", description="OpenSees tries it first.")
    system: Literal["umfpack", "symmetric"] = Field(
        "symmetric", description="The sparse solver of OpenSees."
    )
    tolerance_m: float = Field(1e-4, gt=0, le=1e-2, description="Norm of the last correction.")
    collapse_drift: float = Field(
        0.03, gt=0, le=0.5, description="Deck movement over its height that counts as runaway."
    )
    collapse_residual: float = Field(
        0.7,
        ge=0,
        lt=1,
        description="Share of peak resistance below which capacity is lost; 0 is off.",
    )
    timeout_s: float = Field(3600.0, gt=0, description="An analysis is ended after this long.")


class CyclicSolver(Solver):
    """The same settings, with defaults for the load reversals of an earthquake."""

    steel: Literal["bilinear", "smooth"] = Field("smooth", description="As in Solver.")
    pile_elements: Literal["force", "displacement"] = Field(
        "displacement", description="As in Solver."
    )
    tolerance_m: float = Field(1e-3, gt=0, le=1e-2, description="As in Solver.")
