# The report's standing text.
limits: >-
  A rate of 1e-4 a year is once in 10,000 years. Each is the best estimate that its sample allows, for the worse of
  static and dynamic analysis or of the two directions. Its interval covers the finite sample alone, not error in the
  model or the hazard.

joints:
  rigid: Joints are rigid and never fail.
  nonlinear: Joints flex, yield and rupture.
local_failure:
  false: Tubes yield and buckle as a whole, but do not buckle locally or tear.
  true: Tubes can buckle locally and tear.

assumed: >-
  No source gave these inputs. The groups that usually weigh most on this result come first, in the order of the
  sampled variables' effects where the study measures them.

imported: The model was read from another program's files. Compare these figures with that program's own listing.

terms:
  Censored: A sampled platform or a record that never reached the limit, so that only a lower bound of its capacity is known.
  Dispersion, β: The standard deviation of the logarithm. Up to about 0.3 it is close to the coefficient of variation, COV.
  FCWH: The factored collapse wave height, which is the median lowered to allow for scatter and the hazard's slope.
  Fragility: The chance of failure at each wave height or strength of shaking.
  Hazard: How often each wave height or strength of shaking is exceeded at the site.
  Heading: The direction towards which waves travel, anticlockwise from the model's +x.
  IO, CP: Immediate occupancy and collapse prevention, the limit states of damage and of collapse in an earthquake.
  Realization: One sampled platform, with its own draw of each uncertain input.
  RSR: The reserve strength ratio, which is the base shear at collapse over that of the design load.
  Sa: Spectral acceleration, the measure of a record's strength.
  Stand-in: A model built from a paper's few facts and from assumptions. It says nothing of the real platform.

# The ending of a key -> the unit that it is shown in, and the factor to that unit. The first that fits counts.
units:
  _n_m3: [kN/m³, 1.0e-3]
  _n_m: [MN/m, 1.0e-6]
  _kg_m3: [kg/m³, 1]
  _mpa_sqrt_m: [MPa√m, 1]
  _m_s: [m/s, 1]
  _per_year: [1/year, 1]
  _mpa2: [MPa², 1]
  _mpa: [MPa, 1]
  _pa: [MPa, 1.0e-6]
  _years: [years, 1]
  _deg: [°, 1]
  _kg: [t, 1.0e-3]
  _n: [MN, 1.0e-6]
  _m: [m, 1]
  _s: [s, 1]
  _g: [g, 1]
own_units:
  {rate: &yearly [1/year, 1], all_round_rate: *yearly, sac_fema: *yearly, risk: *yearly, peak_risk: *yearly,
   annual_risk: *yearly, annual_risk_low: *yearly, annual_risk_high: *yearly, per_deviation: [m, 1], standard_error: [m, 1],
   crack_start_m: &mm [mm, 1000], crack_mean_m: *mm, crack_std_m: *mm, crack_bound_m: *mm, crack_depth_m: *mm,
   direct_mean_m: *mm, direct_std_m: *mm, dent_m: *mm, elastic_modulus_pa: [GPa, 1.0e-9]}
spelling:
  {rsr: RSR, cov: COV, sa: Sa, pga: PGA, hs: Hs, scf: SCF, api: API, rms: RMS, fe50: Fe50, io: IO, cp: CP, beta: β, std: deviation,
   sac: SAC, fema: FEMA}
keys:
  kind: analysis
  passes: target
  simulated_over_published: ours over published
  factored_m: FCWH
  sigma_e: σ of the earthquake force
  sigma: σ
  dt_s: time step
  per_deviation: effect of one deviation
  is_bound: only a bound
  recomputed: from the paper's ductility
  recomputed_fe50: Fe50 from the paper's ductility
  recomputed_load_factor: load factor from the paper's ductility
  recomputed_rsr: RSR from the paper's ductility
  shear_16_n: shear, 16%
  shear_50_n: shear, 50%
  shear_84_n: shear, 84%
  x_m: along x
  y_m: along y
  z_m: along z

# A stored table's title, where its name does not say enough.
tables:
  analyses: Every analysis
  capacities: Capacities and their scatter
  collapse: The collapse of each sampled platform
  comparison: Beside the baseline
  cov_sensitivity: Factored collapse wave height for other amounts of scatter
  curves: Pushover curves
  demand: Periods, and the power law of the median drift
  design_displacements: Displacements under the design load
  factored_height: Factored collapse wave height, and its rate
  factors: Ductility, load factor and reserve strength
  headings: Results by heading
  joints: Joint checks
  ranking: Effect of each uncertain input
  rates: Estimates of the yearly rate
  risk: Safety and risk at each wave height
  safety_levels: Load factor at each safety level
  sample: Factors of each sampled platform
  sigma_sensitivity: Load factor for other amounts of scatter in the earthquake force
  variables: Uncertain inputs
  years: Crack and risk by year

published: >-
  Each paper's conclusions are tested on our results, and its figures and tables are made again from them.
  A recomputed row applies the paper's formula to the paper's printed inputs, so it must agree within rounding
  unless the paper has a misprint. A simulated row runs the whole chain on a stand-in, since no paper gives its
  model, soil log or records. No stand-in was adjusted to a published capacity or rate. ESPQ1's tubes were
  sized for its published periods, and the wave hazards pass through published points.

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
    capacity: As for the exact rate. The stand-in's base shear capacity also scatters more, which this form weighs heavily.
    ".": >-
      The stand-in's members, piles and soil are assumed, and its factored collapse height is 6% above the paper's.
      The hazard is steep: a 10% higher collapse height is a tenth of the rate.
  ida:
    sac_fema|return: >-
      Eq 3.10 grows as exp(k²β²/2b²), so a small difference in b or in the scatter moves it far. The exact rate decides.
    cp\.: >-
      The stand-in's tubes buckle locally and tear, its joints can rupture, and its piles' slope and tilt count. The
      paper's model has none of these. Its soil log and member sizes are not given.
    ".": The paper gives no soil log, member sizes or list of records. Pile slope and lasting tilt also count here.
  sp1: &lrfd
    ".": >-
      Ductility here ends where the first brace buckles locally, which the assumed thin braces do as soon as they
      buckle. The paper's model has no local buckling, and the factors go as the inverse of ductility.
  sp2: *lrfd
