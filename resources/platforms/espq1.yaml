# A stand-in for ESPQ1, a platform in the Persian Gulf whose deck was floated on. The barge needed
# an open bay at the waterline, so the frames along x have no braces there. The paper gives its
# size, weights, piles and periods; the rest is assumed. It is not the real platform.
name: ESPQ1 stand-in

sections:
  pile: {diameter_m: 1.8288, thickness_m: 0.0381}
  sleeve: {diameter_m: 2.0, thickness_m: 0.020, grouted_pile: pile}
  yoke: {diameter_m: 1.3, thickness_m: 0.030}
  leg: {diameter_m: 1.8, thickness_m: 0.025}
  portal_leg: {diameter_m: 1.8, thickness_m: 0.045}
  d1200: {diameter_m: 1.2, thickness_m: 0.030}
  d900: {diameter_m: 0.9, thickness_m: 0.016}
  d800: {diameter_m: 0.8, thickness_m: 0.018}

jacket:
  legs: [2, 3]
  top_size_m: [31.0, 34.0]
  base: {elevation_m: -72.0, horizontal: d900, plan: d900}
  bays:
    - top_m: -52.0
      leg: leg
      x: {bracing: x, brace: d800, horizontal: d900}
      y: {bracing: diagonal, brace: d900, horizontal: d800}
    - top_m: -30.0
      leg: leg
      x: {bracing: x, brace: d800, horizontal: d900}
      y: {bracing: diagonal, brace: d900, horizontal: d800}
    - top_m: -8.0
      leg: portal_leg
      x: {bracing: x, brace: d800, horizontal: d1200}
      y: {bracing: diagonal, brace: d900, horizontal: d800}
      plan: d900
    - top_m: 7.0
      leg: portal_leg
      x: {bracing: none}
      y: {bracing: diagonal, brace: d900, horizontal: d800}
    - {top_m: 14.0, leg: portal_leg}
  can_strength: 1.0
  foundation:
    kind: skirt
    sleeve: sleeve
    yoke: yoke
    offset_m: 3.5
    per_corner: 2
    segments:
      - {section: pile, length_m: 62.0}

deck:
  mass_kg: 5.44e+6
  centre_m: [0.0, 0.0, 22.0]
  size_m: [40.0, 44.0]
  underside_m: 14.0
  top_m: 30.0

masses_kg:
  A1-0: &share 73.6e+3
  A2-0: *share
  B1-0: *share
  B2-0: *share
  C1-0: *share
  C2-0: *share
  A1-3: *share
  A2-3: *share
  B1-3: *share
  B2-3: *share
  C1-3: *share
  C2-3: *share
  A1-4: *share
  A2-4: *share
  B1-4: *share
  B2-4: *share
  C1-4: *share
  C2-4: *share

published:
  sections.pile: 72 x 1.5 in; Asgarian and Shokrgozar 2012, Table 4.1
  jacket.legs: six legs; Asgarian and Shokrgozar 2012, Table 4.1
  jacket.top_size_m: Asgarian and Shokrgozar 2012, Table 4.1
  jacket.base.elevation_m: Asgarian and Shokrgozar 2012, Table 4.1
  jacket.foundation.kind: Asgarian and Shokrgozar 2012, Table 4.1
  jacket.foundation.per_corner: eight piles at the corners; Asgarian and Shokrgozar 2012, section 4
  jacket.foundation.segments: Asgarian and Shokrgozar 2012, Table 4.1
  deck.mass_kg: Asgarian and Shokrgozar 2012, section 4
  deck.top_m: 102 m above the mudline; Asgarian and Shokrgozar 2012, Table 4.1

assumed:
  jacket.can_strength: joints as strong as their braces, as API RP 2A asks in earthquake zones
  sections.sleeve: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.yoke: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.leg: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.portal_leg: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.d1200: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.d900: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  sections.d800: sized for KL/r up to 100 and for the published periods, 2.9 s and 2.67 s
  jacket.base.horizontal: sized as the other sections
  jacket.base.plan: sized as the other sections
  jacket.bays: >-
    the published four bays, with the one at the waterline open along x; their heights, bracing
    and the 7 m deck legs are assumed
  jacket.foundation.sleeve: a grouted sleeve through the lowest bay
  jacket.foundation.yoke: tubes that stand in for shear plates
  jacket.foundation.offset_m: about two pile diameters
  deck.centre_m: the middle of the deck's outline
  deck.size_m: the leg spacing plus 4.5 to 5 m of overhang
  deck.underside_m: clear of the barge and of storm crests
  masses_kg: >-
    mudmats, launch trusses, risers, landings and anodes; they bring the modelled steel up to the
    published 3,240 t
