# A stand-in for the living-quarters platform of Vu Dan Chinh. The paper gives its topside, its legs,
# its piles and its largest brace, but no drawing with dimensions. It is not the real platform.
name: Living quarters stand-in

steel:
  elastic_modulus_pa: 2.1e+11
  grades: [{yield_pa: 345.0e+6}]

sections:
  leg: {diameter_m: 0.813, thickness_m: 0.0206}
  deck_leg: {diameter_m: 0.813, thickness_m: 0.0206}
  pile: {diameter_m: 0.711, thickness_m: 0.019}
  d609: {diameter_m: 0.609, thickness_m: 0.0127}
  d508: {diameter_m: 0.508, thickness_m: 0.0127}
  d406: {diameter_m: 0.406, thickness_m: 0.0127}

jacket:
  legs: [2, 2]
  top_size_m: [20.0, 12.0]
  batter: {x_min: 0.1, x_max: 0.1, y_min: 0.125, y_max: 0.125}
  base: {elevation_m: -45.6, horizontal: d609, plan: d609}
  bays:
    - top_m: -27.0
      leg: leg
      x: {bracing: x, brace: d609, horizontal: d609}
      y: {bracing: x, brace: d609, horizontal: d508}
      plan: d609
    - top_m: -10.0
      leg: leg
      x: {bracing: x, brace: d609, horizontal: d508}
      y: {bracing: x, brace: d508, horizontal: d406}
      plan: d609
    - top_m: 5.0
      leg: leg
      x: {bracing: x, brace: d508, horizontal: d508}
      y: {bracing: x, brace: d406, horizontal: d406}
      plan: d508
    - {top_m: 12.5, leg: deck_leg, vertical: true}
  foundation:
    kind: through_leg
    ungrouted: pile
    segments:
      - {section: pile, length_m: 60.0}

can_thickness_m:
  {A1-1: 0.038, A2-1: 0.038, B1-1: 0.038, B2-1: 0.038, A1-2: 0.038, B1-2: 0.038, B2-2: 0.038,
   A1-3: 0.038, A2-3: 0.038, B1-3: 0.038, B2-3: 0.038}

deck:
  mass_kg: 8.0e+5
  centre_m: [0.0, 0.0, 17.0]
  size_m: [40.0, 20.0]
  underside_m: 12.5
  top_m: 21.5

published:
  steel.elastic_modulus_pa: Vu Dan Chinh, section 4.1
  steel.grades: Vu Dan Chinh, section 4.1
  sections.leg.diameter_m: Vu Dan Chinh, Table 1
  sections.leg.thickness_m: Vu Dan Chinh, Table 1
  sections.deck_leg: Vu Dan Chinh, Table 1, the leg's tube
  sections.pile: Vu Dan Chinh, Table 1
  sections.d609: Vu Dan Chinh, Table 1, the largest brace
  jacket.legs: Vu Dan Chinh, section 4.1
  jacket.base.elevation_m: Vu Dan Chinh, section 4.1
  jacket.foundation.kind: Vu Dan Chinh, section 4.1
  deck.mass_kg: Vu Dan Chinh, Table 1
  deck.size_m: Vu Dan Chinh, Table 1
  deck.top_m: Vu Dan Chinh, Table 1, 9 m above the underside

assumed:
  sections.d508: a standard pipe, with the published wall
  sections.d406: a standard pipe, with the published wall
  jacket.top_size_m: legs near the quarter points of the deck
  jacket.batter: 1 in 10 along x, and 1 in 8 across the narrower side
  jacket.base.horizontal: the largest brace
  jacket.base.plan: the largest brace
  jacket.bays: >-
    three X-braced bays; diagonals have KL/r up to about 80, other braces up to 130,
    and no leg or pile is fully plastic in the 100-year storm end-on, diagonally or broadside
  jacket.foundation.ungrouted: >-
    the paper says only that the piles are driven inside the legs, and it cracks a leg and samples
    the legs' sizes; grout would make the pile a part of that section
  jacket.foundation.segments: a factor of safety above 2 in the 100-year storm
  can_thickness_m: >-
    the paper cracks the 20.6 mm wall of a leg at its joint 202L, so leg 2 has no can at level 2;
    the other leg joints above the mudline have one, which gives each a fatigue life of over 20 years
  deck.centre_m: the middle of the topside
  deck.underside_m: at least 1.5 m above the 100-year crest at the highest tide
