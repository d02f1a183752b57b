# The report's standing text.
limits: >-
  A rate is the best estimate that the sample allows, for the worse of static and dynamic analysis or of the two
  directions. Its interval covers the finite sample alone, not error in the model or the hazard. Joints
  are rigid and never fail, and tubes do not buckle locally. A stand-in says nothing of the real platform.

# Shown open, and so printed. The rest open on a click.
open_tables: [years, headings, rates, factored_height, capacities, factors, safety_levels, sigma_sensitivity]

published: >-
  A recomputed row applies the paper's formula to the paper's printed inputs, so it must agree within rounding
  unless the paper has a misprint. A simulated row runs the whole chain on a stand-in, since no paper gives its
  model, soil log or records. No stand-in was adjusted to a published capacity or rate. ESPQ1's tubes were
  sized for its published periods, and the wave hazards pass through published points.

papers:
  wave: Ebrahimian, Jalayer, De Dominicis and Manfredi (2014), two papers
  ida: Asgarian and Shokrgozar (2012)
  sp1: Asgarian and Agheshlui, platform SP1
  sp2: Asgarian and Agheshlui, platform SP2
  life: Vu Dan Chinh

# Part of a summary key -> its words, replaced in this order.
labels:
  static.: "Static, "
  dynamic.: "Dynamic, "
  directions.x.: "X, "
  directions.y.: "Y, "
  ", io.": " IO, "
  ", cp.": " CP, "
  cwh.rates.exact_empirical: exact rate, empirical [1/year]
  cwh.rates.exact_lognormal: exact rate, lognormal [1/year]
  cwh.rates.closed_form: closed form by wave height [1/year]
  capacity.rates.closed_form: closed form by capacity [1/year]
  cwh.factored: FCWH [m]
  cwh.rates.at_factored: rate at the FCWH [1/year]
  drift_percentiles.0: drift, 16%
  drift_percentiles.1: drift, 50%
  drift_percentiles.2: drift, 84%
  sa_percentiles_g.0: Sa, 16% [g]
  sa_percentiles_g.1: Sa, 50% [g]
  sa_percentiles_g.2: Sa, 84% [g]
  betas.rd: beta_RD
  betas.rc: beta_RC
  betas.ud: beta_UD
  betas.uc: beta_UC
  sac_fema: Eq 3.10 [1/year]
  return_period_years: return period [years]
  period_s: period [s]
  residual_ratio: residual ratio
  load_factor: load factor
  fe50: Fe50
  rsr: RSR

# Published file -> pattern of a summary key -> the likely cause, shown where the difference is large.
causes:
  wave:
    over exact: The stand-in's collapse heights scatter more than the paper's, and a straight hazard fits worse over their wider range.
    capacity: As for the exact rate. This form also squares the slope k/b, so the wider scatter counts for more.
    ".": >-
      The stand-in's assumed piles and clay govern, so the 30% scatter of clay strength reaches the collapse height.
      The hazard is steep: a 10% lower height is a tenfold rate.
  ida:
    cp\.: >-
      The assumed soft clay fails and caps the shaking that reaches the piles, so few records or none reach CP.
      The paper's soil log is not given.
    y\.io\.(sac_fema|return): >-
      Eq 3.10 grows as exp(k²β²/2b²). Here the drift rises slowly with Sa, so b is small, and the capacities scatter
      widely. The exact rate is several hundred times lower.
    x\.: The stand-in's open bay takes nearly all the drift, and the assumed soft clay amplifies weak shaking near its period.
    y\.: The braced direction drifts little, and the assumed clay yields before it reaches 1%, so stronger records add little drift.
  sp1: &lrfd
    x\.: >-
      The assumed chevrons shed load as soon as one buckles, and the curve falls to this study's collapse point. The
      paper defines no such point.
    y\.: The assumed X-braces hold their load in tension and never tear, so the ductility is high, and the factors go as its inverse.
  sp2: *lrfd
