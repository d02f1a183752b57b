# The weighted rate of 130 realizations, beside the plain rate of 1,000. See docs/wave_rate.md.
studies:
  weighted: &weighted
    method: wave
    platform: platform.yaml
    site: site.yaml
    dynamic: false
    cross_check: 0
    batch_size: 250
    sampling: {realizations: 30, tail: 100, seed: 1}
    analysis: {resolution_m: 0.2}
    solver: # coarse, since both studies share the model
      {engine: numba, fibres: 8, pile_element_diameters: 2, strip_m: 2, collapse_residual: 0.95, collapse_drift: 0.01}
  plain:
    <<: *weighted
    sampling: {realizations: 1000, seed: 2}
