# Every shipped study, at a size that runs in minutes. docs/config.md lists all settings.
studies:
  wave:
    method: wave
    platform: resources/platforms/spd2.yaml
    site: resources/sites/south_pars.yaml
    compare_with: resources/published/wave.csv
    solver: {engine: numba, joints: nonlinear, local_failure: true}
    cross_check: 1
    sampling:
      realizations: 30 # as in the paper; for a decision, add a tail
      seed: 1
      variables: # Table 1 of Ebrahimian et al. (2014a)
        drag: {distribution: lognormal, cov: 0.25}
        inertia: {distribution: lognormal, cov: 0.10}
        growth: {distribution: lognormal, cov: 0.50}
        weight: {distribution: normal, cov: 0.10}
        leg_yield: {distribution: lognormal, cov: 0.07}
        brace_yield: {distribution: lognormal, cov: 0.07}
        modulus: {distribution: lognormal, cov: 0.03}
        shear_strength: {distribution: normal, cov: 0.30}
        soil_weight: {distribution: normal, cov: 0.10}
        strain_50: {distribution: normal, cov: 0.40}
    analysis:
      heading_deg: 270 # assumed: broadside, towards the vertical face
      resolution_m: 0.05
    risk:
      allowable_rate_per_year: 3.0e-5 # assumed: ISO 19902, exposure level L1

  ida: &ida
    method: ida
    platform: resources/platforms/espq1.yaml
    site: resources/sites/espq1.yaml
    compare_with: resources/published/ida.csv
    solver: &brittle {engine: numba, joints: nonlinear, local_failure: true}
    records: {fema_p695: 3} # a demonstration; a decision needs 10 or more
    hunt: {first_g: 0.03, step_g: 0.27, growth_g: 0.93, highest_g: 1.5, tolerance: 0.6, analyses: 0}

  ida_retrofit:
    <<: *ida
    platform: resources/platforms/espq1_retrofit.yaml
    compare_with: null
    baseline: ida

  sp1:
    method: lrfd
    platform: resources/platforms/sp1.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    compare_with: resources/published/sp1.csv

  sp2:
    method: lrfd
    platform: resources/platforms/sp2.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    compare_with: resources/published/sp2.csv

  sp1_x_braced:
    method: lrfd
    platform: resources/platforms/sp1_x_braced.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    baseline: sp1

  life:
    method: life
    platform: resources/platforms/su_tu_nau_lq.yaml
    site: resources/sites/su_tu_nau.yaml
    compare_with: resources/published/life.csv
    solver: {engine: numba}
    fatigue: {curve: api_wj}
    # With the paper's own constants, as in paper.yaml, the crack is through the wall within weeks.
    crack:
      # Means of the JCSS model code for steel in air.
      paris_c: 1.224e-11
      paris_m: 2.88
      threshold_mpa_sqrt_m: 4.43
      toughness_mpa_sqrt_m: 170 # assumed: a weld with a CTOD of about 0.25 mm
      degree_of_bending: 0.8 # assumed: usual at a chord's saddle
      load_shedding: true
      fracture: true
      records: {count: 20}
    strength:
      heading_deg: weakest
      also: [section, collapse]
      other_tides_m: [-2.5] # the lowest tide
      surfaces: 2
      variables: {diameter: 0, thickness: 0} # paper.yaml samples the legs as well
    extension:
      fit_to: overload
      allowable_risk_per_year: 5.0e-4 # assumed: ISO 19902, L2; the crew leaves before a typhoon

  reserve:
    method: reserve
    platform: resources/platforms/spd2.yaml
    site: resources/sites/south_pars.yaml
    solver: {engine: numba, joints: nonlinear, local_failure: true}
    headings_deg: [0, 90, 180, 270] # a demonstration; a decision needs the diagonals too
    required_rsr: 1.85 # assumed: the figure usually quoted for a manned jacket to ISO 19902
