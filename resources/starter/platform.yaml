# A made-up four-leg jacket. Units are SI, and z points up from still water.
name: Example jacket
steel:
  grades: [{yield_pa: 345.0e+6}]
sections:
  leg: {diameter_m: 1.0, thickness_m: 0.03}
  brace: {diameter_m: 0.6, thickness_m: 0.01}
  horizontal: {diameter_m: 0.45, thickness_m: 0.015}
  pile: {diameter_m: 1.0, thickness_m: 0.035}
jacket: # or list joints_m and members, or build on another program's model with based_on
  legs: [2, 2]
  top_size_m: [9.0, 9.0]
  batter: {x_min: 0.08, x_max: 0.08, y_min: 0.08, y_max: 0.08}
  base: {elevation_m: -30.0, horizontal: horizontal}
  bays:
    - top_m: -12.0
      leg: leg
      x: {bracing: diagonal_reversed, brace: brace, horizontal: horizontal}
      y: {bracing: diagonal, brace: brace, horizontal: horizontal}
    - top_m: 8.0
      leg: leg
      x: {bracing: diagonal_reversed, brace: brace}
      y: {bracing: diagonal, brace: brace}
  can_strength: 1.0 # joint cans as strong as the braces; or list real ones in can_thickness_m
  foundation:
    kind: through_leg
    segments:
      - {section: pile, length_m: 36.0}
deck:
  mass_kg: 400000
  centre_m: [0.0, 0.0, 12.0]
  size_m: [12.0, 12.0]
  underside_m: 9.0 # a crest above this loads the deck
  top_m: 16.0
assumed: # mark what no drawing or survey gives; the report lists it
  steel: made up for this example
  sections: made up for this example
  jacket: made up for this example
  deck: made up for this example
