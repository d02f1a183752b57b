# Every shipped study, at the size of its paper. make showcase runs them all, and make paper all but
# wave_tail, wave_headings and ida_uniform_retrofit.
studies:
  wave: &wave
    method: wave
    platform: resources/platforms/spd2.yaml
    site: resources/sites/south_pars.yaml
    compare_with: resources/published/wave.csv
    solver: {engine: numba, joints: nonlinear, local_failure: true}
    cross_check: 1
    batch_size: 16
    sampling: &sampling
      realizations: 30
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

  # Beyond the papers, and static only: the weak platforms that 30 realizations miss.
  wave_tail: &static
    <<: *wave
    compare_with: null
    dynamic: false
    sampling: {<<: *sampling, tail: 42}

  # The site has no sectors, so this gives the bounds.
  wave_headings:
    <<: *static
    sampling: *sampling
    analysis: {headings_deg: [0, 45, 90, 135, 180, 225, 270, 315], resolution_m: 0.1}

  ida: &ida
    method: ida
    platform: resources/platforms/espq1.yaml
    site: resources/sites/espq1.yaml
    compare_with: resources/published/ida.csv
    solver: &brittle {engine: numba, joints: nonlinear, local_failure: true}
    cross_check: 1
    records: {fema_p695: 16}
    hunt: {first_g: 0.03, step_g: 0.27, growth_g: 0.5, tolerance: 0.2, analyses: 0}

  ida_retrofit:
    <<: *ida
    platform: resources/platforms/espq1_retrofit.yaml
    compare_with: null
    baseline: ida

  ida_uniform: &ida_uniform
    <<: *ida
    shaking: {excitation: uniform}

  ida_uniform_retrofit:
    <<: *ida_uniform
    platform: resources/platforms/espq1_retrofit.yaml
    compare_with: null
    baseline: ida_uniform

  sp1:
    method: lrfd
    platform: resources/platforms/sp1.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    cross_check: 1
    compare_with: resources/published/sp1.csv

  sp2:
    method: lrfd
    platform: resources/platforms/sp2.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    cross_check: 1
    compare_with: resources/published/sp2.csv

  sp1_x_braced:
    method: lrfd
    platform: resources/platforms/sp1_x_braced.yaml
    site: resources/sites/sp.yaml
    solver: *brittle
    cross_check: 1
    baseline: sp1

  life:
    method: life
    platform: resources/platforms/su_tu_nau_lq.yaml
    site: resources/sites/su_tu_nau.yaml
    compare_with: resources/published/life.csv
    solver: {engine: numba}
    fatigue: {curve: api_x}
    crack: # section 4.1 of Vu Dan Chinh; the paper gives neither Y nor the crack's length
      depth_m: 0.001
      paris_c: 1.46e-11
      paris_m: 5.03
      threshold_mpa_sqrt_m: 3.15
      toughness_mpa_sqrt_m: 15
      degree_of_bending: 0.8 # assumed: usual at a chord's saddle
      load_shedding: true
      fracture: true
    strength:
      heading_deg: weakest
      also: [section, collapse]
      other_tides_m: [-2.5] # the lowest tide
      surfaces: 2
    extension:
      fit_to: overload
      tolerance: 0.001
      required_years: 8 # what the paper finds
      allowable_survival: 0.9993
      allowable_risk_per_year: 5.0e-4 # assumed: ISO 19902, L2; the crew leaves before a typhoon

  # The same platform with the crack constants of ordinary steel, and a current S-N curve.
  life_steel:
    method: life
    platform: resources/platforms/su_tu_nau_lq.yaml
    site: resources/sites/su_tu_nau.yaml
    compare_with: resources/published/life.csv
    solver: {engine: numba}
    fatigue: {curve: api_wj}
    crack:
      depth_m: 0.001
      # Means of the JCSS model code for steel in air.
      paris_c: 1.224e-11
      paris_m: 2.88
      threshold_mpa_sqrt_m: 4.43
      toughness_mpa_sqrt_m: 170 # assumed: a weld with a CTOD of about 0.25 mm
      degree_of_bending: 0.8 # assumed: usual at a chord's saddle
      load_shedding: true
      fracture: true
    strength:
      heading_deg: weakest
      also: [section, collapse]
      other_tides_m: [-2.5] # the lowest tide
      surfaces: 2
    extension:
      fit_to: overload
      tolerance: 0.001
      required_years: 8 # what the paper finds
      allowable_survival: 0.9993
      allowable_risk_per_year: 5.0e-4 # assumed: ISO 19902, L2; the crew leaves before a typhoon

  reserve:
    method: reserve
    platform: resources/platforms/spd2.yaml
    site: resources/sites/south_pars.yaml
    solver: {engine: numba, joints: nonlinear, local_failure: true}
    cross_check: 1
    headings_deg: [0, 22.5, 45, 67.5, 90, 112.5, 135, 157.5, 180, 202.5, 225, 247.5, 270, 292.5, 315, 337.5]
    required_rsr: 1.85 # assumed: the figure usually quoted for a manned jacket to ISO 19902
