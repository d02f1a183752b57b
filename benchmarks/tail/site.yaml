name: Firm clay
sea:
  depth_m: 20.0
  design_height_m: 7.0
  period: {coefficient: 2.8}
  current: [{above_seabed: 1.0, speed_m_s: 1.0}]
  growth: [{top_m: 0.0, bottom_m: -20.0, thickness_m: 0.05}]
soil:
  layers:
    - {kind: clay, bottom_m: 30.0, submerged_weight_n_m3: 9000, shear_strength_pa: [70000, 140000], strain_50: 0.005}
wave_hazard:
  weibull: {scale_m: 3.5, shape: 2.2}
