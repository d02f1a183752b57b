# One example of each method, on a small made-up platform. Keep the studies that you need.
# 'jacketrisk check' checks them, and 'jacketrisk run NAME' runs one.
studies:
  # The annual rate of collapse under extreme waves.
  wave:
    method: wave
    platform: platform.yaml
    site: site.yaml
    solver: &solver {engine: numba, joints: nonlinear, local_failure: true}
    dynamic: false # true adds a time history for each wave height
    sampling:
      realizations: 6 # a decision needs 30 or more
      # added: [24] # further realizations, without rerunning the first
      # tail: 100 # further ones, drawn where the risk lies; a decision needs these too
    analysis:
      heading_deg: 0 # or leave it out, and give the study 'heading_from: reserve'
      resolution_m: 0.1
    risk:
      allowable_rate_per_year: 3.0e-5 # ISO 19902: 3e-5 for exposure level L1, 5e-4 for L2

  # The annual rates of damage and of collapse under earthquakes.
  ida:
    method: ida
    platform: platform.yaml
    site: site.yaml
    solver: *solver
    records:
      fema_p695: 3 # a decision needs 10 or more
      # files: [{path: my_record.AT2}]
    hunt: {highest_g: 2.0, tolerance: 0.5, analyses: 0} # coarse; delete this line for a decision

  # Earthquake load and resistance factors, from the ductility of a modal pushover.
  lrfd:
    method: lrfd
    platform: platform.yaml
    site: site.yaml
    solver: *solver

  # How many more years the platform may stay, once a fatigue crack has started.
  life:
    method: life
    platform: platform.yaml
    site: site.yaml
    solver: {engine: numba}
    fatigue: {curve: api_wj} # or dnv_t
    crack:
      # joint: A1-1 # where an inspection found one; by default the joint of shortest life
      depth_m: 0.001
      # Take these from your code. They are the JCSS means for steel in air.
      paris_c: 1.224e-11
      paris_m: 2.88
      threshold_mpa_sqrt_m: 4.43
      # paris_c_cov: 0.6 # a decision needs the scatter of growth, and of stress (stress_cov)
      degree_of_bending: 0.8 # of the hot-spot stress; usual for a tubular joint
      load_shedding: true
      fracture: true
      toughness_mpa_sqrt_m: 170 # take it from tests of your welds
    strength:
      heading_deg: weakest
      also: [section, collapse] # the cracked section alone, and the whole platform
      variables: {diameter: 0, thickness: 0} # without this, each leg's sizes scatter too
      surfaces: 2 # a decision needs a surface for more crack depths
    extension: {required_years: 5, fit_to: overload}

  # The reserve strength ratio from each heading, with a check of the joints.
  reserve:
    method: reserve
    platform: platform.yaml
    site: site.yaml
    solver: *solver
    headings_deg: [0, 45, 90, 180, 270]
    required_rsr: 1.85 # take it from your own code
