# The smallest jacket with two failure modes: a brace buckles or, in weak clay, a pile plunges.
name: One-bay jacket
sections:
  leg: {diameter_m: 1.0, thickness_m: 0.025}
  brace: {diameter_m: 0.55, thickness_m: 0.005}
  pile: {diameter_m: 1.0, thickness_m: 0.035}
jacket:
  legs: [2, 2]
  top_size_m: [12.0, 12.0]
  base: {elevation_m: -20.0, horizontal: brace}
  bays:
    - top_m: 4.0
      leg: leg
      x: {bracing: diagonal_reversed, brace: brace}
      y: {bracing: diagonal, brace: brace}
  foundation:
    kind: through_leg
    segments: [{section: pile, length_m: 18.0}]
deck: {mass_kg: 200000, centre_m: [0.0, 0.0, 7.0], size_m: [12.0, 12.0], underside_m: 6.5, top_m: 14.0}
