# A stand-in for SP1, a manned production platform in the Persian Gulf. The paper gives only its
# bracing and that its piles are plugged. It is not the real platform.
name: SP1 stand-in

sections:
  pile: {diameter_m: 1.372, thickness_m: 0.050}
  pile_in_leg: {diameter_m: 1.372, thickness_m: 0.025}
  leg: {diameter_m: 1.524, thickness_m: 0.020, grouted_pile: pile_in_leg}
  deck_leg: {diameter_m: 1.372, thickness_m: 0.060}
  d610: {diameter_m: 0.610, thickness_m: 0.0127}
  d508: {diameter_m: 0.508, thickness_m: 0.0127}
  d457: {diameter_m: 0.457, thickness_m: 0.0095}

jacket:
  legs: [2, 2]
  top_size_m: [14.0, 14.0]
  batter: {x_min: 0.08, x_max: 0.08, y_min: 0.08, y_max: 0.08}
  base: {elevation_m: -40.0, horizontal: d610, plan: d610}
  bays:
    - top_m: -24.0
      leg: leg
      x: {bracing: chevron, brace: d508, horizontal: d508}
      y: {bracing: x, brace: d457, horizontal: d508}
      plan: d610
    - top_m: -9.0
      leg: leg
      x: {bracing: chevron, brace: d508, horizontal: d508}
      y: {bracing: x, brace: d457, horizontal: d508}
      plan: d610
    - top_m: 5.0
      leg: leg
      x: {bracing: chevron, brace: d508, horizontal: d508}
      y: {bracing: x, brace: d457, horizontal: d508}
      plan: d610
    - {top_m: 11.0, leg: deck_leg, vertical: true}
  can_strength: 1.0
  foundation:
    kind: through_leg
    plugged: true
    segments:
      - {section: pile, length_m: 70.0}

deck:
  mass_kg: 1.8e+6
  centre_m: [0.0, 0.0, 16.0]
  size_m: [24.0, 24.0]
  underside_m: 11.0
  top_m: 23.0

published:
  jacket.foundation.plugged: Asgarian and Agheshlui, materials and methods

assumed:
  jacket.can_strength: joints as strong as their braces, as API RP 2A asks in earthquake zones
  sections: standard pipe sizes, with braces at D/t up to 48 and KL/r up to 115
  jacket.legs: four legs
  jacket.top_size_m: typical of a four-leg production jacket
  jacket.batter: 1 in 12.5 on every face
  jacket.base: in 40 m of water
  jacket.bays: three bays, with the published chevrons along x and X-braces along y
  jacket.foundation.kind: a template jacket, with grouted piles through its legs
  jacket.foundation.segments: a factor of safety above 2 on gravity plus the design earthquake
  deck: typical of a small production topside
