"""Settings of a life study."""

from typing import Annotated, Literal, Self

from pydantic import (
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from jacketrisk.config.base import FaultAt, Positive, Settings, optional, require_rising
from jacketrisk.config.hazard import WaveHazard
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Coefficients, Environment
from jacketrisk.config.solver import Solver
from jacketrisk.config.study_settings import StudySettings

Cov = Annotated[float, Field(ge=0, le=0.2)]
WIDEST_NORMAL = 0.3
# The first main section to be fully plastic, the cracked one, and the whole platform.
Limit = Literal["main", "section", "collapse"]


def _heading(value: object, check: ValidatorFunctionWrapHandler) -> object:
    try:
        return check(value)
    except ValidationError:
        raise ValueError("give degrees from -360 to 360, or 'weakest'") from None


Heading = Annotated[
    Annotated[float, Field(ge=-360, le=360)] | Literal["weakest"], WrapValidator(_heading)
]


class Transfer(Settings):
    """The linear analysis that gives stress per metre of wave."""

    frequencies: int = Field(48, ge=12, le=1000, description="Besides those at each resonance.")
    highest_hz: float = Field(0.7, ge=0.3, le=3, description="Shorter waves load nothing.")
    steepness: float = Field(0.05, ge=0.005, le=0.1, description="H / L that linearises drag.")
    damping_ratio: float = Field(0.02, ge=0.002, le=0.3, description="In every mode.")
    modes: int = Field(6, ge=1, le=100, description="Amplified; the others respond statically.")
    elements: int = Field(6, ge=2, le=32, description="In a member.")
    smooth: Coefficients = Field(Coefficients(drag=0.5, inertia=2.0), description="In small waves.")
    rough: Coefficients = Field(Coefficients(drag=0.8, inertia=2.0), description="In small waves.")


class Fatigue(Settings):
    """From nominal stress to fatigue life."""

    curve: Literal["api_x", "api_x_prime", "api_wj", "dnv_t"] = Field(
        "api_x", description="The S-N curve. WJ and T are the current ones of API and DNV."
    )
    exposure: Literal["protected", "air", "corroding"] = optional(
        "protected", "For WJ and T: in seawater with cathodic protection, in air, or unprotected."
    )
    thickness_correction: bool = optional(True, "A thick wall has a lower fatigue strength.")
    endurance_limit: bool = Field(False, description="Ranges below the curve's limit do no damage.")
    least_scf: float = Field(1.5, ge=1, le=10, description="No concentration factor is lower.")
    can_thickness_m: dict[str, Positive] = Field(
        {}, description="Joint -> the wall of its chord there, if that is not the members' own."
    )
    grout_credit: bool = Field(
        False, description="A grouted pile lowers its chord's saddle factors."
    )

    @model_validator(mode="after")
    def _suits_its_curve(self) -> Self:
        is_current = self.curve in ("api_wj", "dnv_t")
        if is_current and self.endurance_limit:
            raise FaultAt(("endurance_limit",), f"curve {self.curve} has none")
        if not is_current and self.exposure != "protected":
            raise FaultAt(("exposure",), "only the curves api_wj and dnv_t depend on it")
        return self


class Records(Settings):
    """The simulated stress records of each sea state."""

    count: int = Field(50, ge=5, le=2000, description="Number of records.")
    hours: float = Field(3.0, ge=0.25, le=24, description="Length of each.")


class Crack(Settings):
    """The crack, and how it grows. The steel's constants are those of Vu Dan Chinh."""

    joint: str | None = Field(
        None, description="Where one was found; by default the shortest life."
    )
    brace: str | None = Field(None, description="The brace of that joint at whose weld it lies.")
    member: str | None = Field(None, description="The chord member or brace whose wall it is in.")
    depth_m: float = Field(0.001, ge=1e-5, le=0.2, description="Its depth at the start.")
    aspect_ratio: float = Field(0.2, ge=0.02, le=1, description="Depth over half of its length.")
    geometry: Literal["newman_raju", "tubular", "constant"] = Field(
        "newman_raju", description="The geometry function Y."
    )
    constant_y: float | None = Field(None, ge=0.1, le=10, description="For `geometry: constant`.")
    degree_of_bending: float = optional(
        0.0, "The share of the hot-spot stress that bends the wall; often 0.8.", ge=0, le=0.95
    )
    load_shedding: bool = optional(
        False, "For `newman_raju`: the bending part falls as 1 - depth / wall."
    )
    paris_c: float = Field(1.46e-11, ge=1e-20, le=1e-7, description="For m/cycle and MPa sqrt(m).")
    paris_m: float = Field(5.03, ge=1, le=10, description="Exponent of Paris's law.")
    threshold_mpa_sqrt_m: float = Field(3.15, ge=0, le=30, description="No growth below it.")
    toughness_mpa_sqrt_m: float = Field(15.0, gt=0, le=1000, description="Of the welded steel.")
    fracture: bool = optional(
        False, "The life ends once the crack fails the assessment diagram in the design wave."
    )
    residual_stress: float = optional(1.0, "For `fracture`: over the yield stress.", ge=0, le=1)
    stress_cov: float = Field(0.0, ge=0, le=1, description="Of a lasting factor on Y and stress.")
    stress_distribution: Literal["lognormal", "normal"] = optional(
        "lognormal", "Of that factor, whose median is 1."
    )
    paris_c_cov: float = optional(0.0, "Of a lognormal C, whose median is paris_c.", ge=0, le=3)
    depth_cov: float = optional(
        0.0, "Of a gamma starting depth, whose mean is depth_m; 1 is exponential.", ge=0, le=2
    )
    deviations: float = Field(3.3, ge=0, le=5, description="Above the mean, for the dent's depth.")
    years: int = Field(50, ge=1, le=500, description="It is followed for no longer.")
    records: Records = Field(Records(), description="The stress records.")
    trials: int = Field(20_000, ge=1000, le=2_000_000, description="Of the direct Monte Carlo.")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if (self.geometry == "constant") != (self.constant_y is not None):
            raise FaultAt(("constant_y",), "'constant_y' and 'geometry: constant' go together")
        if self.load_shedding and not (self.geometry == "newman_raju" and self.degree_of_bending):
            cause = "it needs 'geometry: newman_raju' and a 'degree_of_bending'"
            raise FaultAt(("load_shedding",), cause)
        if self.degree_of_bending and self.geometry != "newman_raju" and not self.fracture:
            cause = f"the Y of 'geometry: {self.geometry}' does not depend on it"
            raise FaultAt(("degree_of_bending",), cause)
        if self.stress_distribution == "normal" and self.stress_cov > WIDEST_NORMAL:
            cause = f"a normal factor with a COV above {WIDEST_NORMAL} is too often negative"
            raise FaultAt(("stress_cov",), cause)
        for key in ("brace", "member"):
            if getattr(self, key) and self.joint is None:
                raise FaultAt((key,), "it needs the 'joint' as well")
        return self


class Scatter(Settings):
    """Coefficients of variation of independent normal variables; 0 leaves one out."""

    modulus: Cov = Field(0.05, description="Elastic modulus of all steel.")
    yield_stress: Cov = Field(0.06, description="Yield stress of all steel.")
    diameter: float = Field(0.005, ge=0, le=0.02, description="Of each leg on its own.")
    thickness: float = Field(0.01, ge=0, le=0.1, description="Of each leg on its own.")

    @model_validator(mode="after")
    def _is_random(self) -> Self:
        if not (self.modulus or self.yield_stress or self.diameter or self.thickness):
            raise FaultAt((), "at least one variable must have scatter")
        return self


class Strength(Settings):
    """The nonlinear analyses under over-design waves."""

    heading_deg: Heading = Field(
        0.0, description="Direction that waves travel: degrees, or a word."
    )
    headings: int = optional(8, "For `weakest`: so many, evenly spaced, are tried.", ge=2, le=72)
    also: list[Literal["section", "collapse"]] = optional(
        [], "Limits to report beside the verdict's: the cracked section alone, the whole platform."
    )
    other_tides_m: list[Annotated[float, Field(ge=-20, le=20)]] = Field(
        [], description="Tried beside the site's storm tide; the one that loads most is used."
    )
    variables: Scatter = Field(Scatter(), description="The steel and the legs.")
    main_members: list[Literal["leg", "pile", "brace"]] = Field(
        ["leg", "pile"], min_length=1, description="Their sections count, and the cracked one."
    )
    surfaces: int = Field(8, ge=2, le=500, description="Most crack depths that get a surface.")
    extra_analyses: int = Field(0, ge=0, le=10_000, description="In a fit, beyond one a term.")
    checks: int = Field(12, ge=4, le=10_000, description="Analyses held out of each fit.")
    batches: int = Field(8, ge=1, le=1000, description="Jobs that share the analyses.")


class Extension(Settings):
    """From the surfaces to the verdict. None of these reruns a structural analysis."""

    heights_m: list[Annotated[float, Field(gt=0, le=60)]] = Field(
        [], max_length=200, description="Waves to report; by default those where risk sets in."
    )
    tolerance: float = Field(
        0.002, ge=2e-4, le=0.05, description="95% half-width of each safe probability."
    )
    fit_to: Literal["gamma", "overload"] = optional(
        "gamma", "The paper's Gamma, or load / limit load - 1, which has no kink and fits better."
    )
    required_years: int = Field(1, ge=1, description="The extension that passes.")
    allowable_survival: float = Field(0.9993, ge=0.5, lt=1, description="Least Pm of Eq 2.")
    allowable_risk_per_year: float = Field(3e-5, gt=0, lt=1, description="Default: ISO 19902 L1.")

    @model_validator(mode="after")
    def _heights_rise(self) -> Self:
        require_rising("heights_m", None, self.heights_m)
        return self


class LifeStudy(StudySettings):
    """Life extension of one platform at one site."""

    method: Literal["life"] = Field(description="The method.")
    platform: str = Field(description="Path of the platform file.")
    site: str = Field(description="Path of the site file.")
    seed: int = Field(1, ge=0, description="Seeds the records, the checks and the Monte Carlo.")
    transfer: Transfer = Field(Transfer(), description="Stress transfer functions.")
    fatigue: Fatigue = Field(Fatigue(), description="Fatigue life of every joint.")
    crack: Crack = Field(Crack(), description="Crack growth at one joint.")
    strength: Strength = Field(Strength(), description="The response surfaces.")
    extension: Extension = Field(Extension(), description="Monte Carlo and targets.")

    @model_validator(mode="after")
    def _follows_long_enough(self) -> Self:
        if self.extension.required_years > self.crack.years:
            raise FaultAt(
                ("extension", "required_years"),
                f"the crack is followed for only {self.crack.years} years; raise crack.years",
            )
        return self


class TransferCase(Settings):
    """All that the transfer functions depend on."""

    platform: Platform
    environment: Environment
    solver: Solver = Solver()
    transfer: Transfer = Transfer()
    headings_deg: list[float]


class CrackCase(Settings):
    """All that crack growth depends on, apart from the stresses."""

    crack: Crack = Crack()
    seed: int = 1


class StrengthCase(Settings):
    """All that the nonlinear analyses depend on, apart from the crack."""

    platform: Platform
    environment: Environment
    solver: Solver = Solver()
    strength: Strength = Strength()
    seed: int = 1


class ExtensionCase(Settings):
    """All that the risk depends on, apart from the analyses."""

    hazard: WaveHazard
    extension: Extension = Extension()
    seed: int = 1
