# Each paper, with our figures and tables under its own labels and in its own order.
#   published: the files of resources/published that a study names in `compare_with`
#   findings: a pattern of the claims that are this paper's, where two papers share a study
#   numbers: false leaves the comparison of printed numbers to the other of the two
#   of: which of several studies an item is from; by default the first
- title: Probability-based assessment of jacket-type offshore platforms by using incremental wave analysis
  authors: Ebrahimian, Jalayer, De Dominicis and Manfredi (2014a)
  published: [wave]
  findings: ^(?!The (closed form|hazard at the FCWH|FCWH|COV))
  numbers: false
  items:
    - {label: Table 1, table: variables}
    - {label: Figure 1, figure: platform}
    - {label: Figure 2, figure: incremental_curves}
    - {label: Figure 3, figure: stripes}
    - {label: "Figure 4a, b", figure: height_fragility}
    - {label: Figure 4c, figure: hazard}
    - {label: Table 2, table: rates}

- title: Approximate methods for probability-based assessment of jacket-type offshore platforms by using incremental wave analysis
  authors: Ebrahimian, Jalayer, De Dominicis and Manfredi (2014b)
  published: [wave]
  findings: ^The (closed form|hazard at the FCWH|FCWH|COV)
  items:
    - {label: "Figure 1a, b", figure: percentiles}
    - {label: Figure 1c, figure: hazard}
    - {label: Figure 2, figure: capacity_fragility}
    - {label: Table 1, table: rates}
    - {label: Figure 3, figure: cov_sensitivity}
    - {label: Table 2, table: factored_height}

- title: Seismic performance evaluation of steel jacket platform with float over deck systems
  authors: Asgarian and Shokrgozar (2012)
  published: [ida]
  items:
    - {label: Figure 2, figure: platform}
    - {label: Figures 4 and 5, figure: curves}
    - {label: Figure 6, figure: fractiles}
    - {label: Table 4.2, table: capacities}
    - {label: Table 4.3, table: rates}

- title: Reliability-based earthquake design of jacket-type offshore platforms considering pile-soil-structure interaction
  authors: Asgarian and Agheshlui
  published: [sp1, sp2]
  items:
    - {label: Figure 2, figure: platform, of: sp1}
    - {label: Figure 3, figure: platform, of: sp2}
    - {label: Figures 4 and 5, figure: soil_springs}
    - {label: Figure 6, figure: pushover_x, of: sp1}
    - {label: Figure 7, figure: pushover_y, of: sp1}
    - {label: Figure 8, figure: pushover_x, of: sp2}
    - {label: Figure 9, figure: pushover_y, of: sp2}
    - {label: Table 1, table: factors, of: sp1}
    - {label: Table 1, table: factors, of: sp2}
    - {label: Table 2, table: resistance_factors}
    - {label: Table 3, table: safety_levels, of: sp1}
    - {label: Table 4, table: safety_levels, of: sp2}
    - {label: Table 5, table: sigma_sensitivity, of: sp1}
    - {label: Table 6, table: sigma_sensitivity, of: sp2}

- title: Safety assessment of fixed steel offshore structures when suffering over-design environmental loading in Vietnamese sea conditions
  authors: Vu Dan Chinh
  published: [life]
  items:
    - {label: Figure 1, figure: fatigue_life}
    - {label: Table 3, table: crack_growth}
    - {label: "Table 3, drawn", figure: crack}
    - {label: Equations 9 and 10, figure: surface}
    - {label: Tables 4 and 5, table: risk}
    - {label: "Tables 4 and 5, drawn", figure: risk}
