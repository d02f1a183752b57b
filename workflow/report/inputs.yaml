# Assumed inputs, as the report names them.

# An input belongs to the first group whose pattern matches the start of its key. A method's
# `Account.influential` orders the groups by these names; any that it leaves out follow in this order.
groups:
  hazard: {title: Hazard, keys: wave_hazard|seismic_hazard|design_spectrum}
  soil: {title: Soil, keys: soil}
  foundation: {title: Piles and supports, keys: jacket\.foundation|piles|fixed|supports}
  structure: {title: Structure, keys: jacket|sections|shapes|members|joints_m|can_|plates|elastic_|damage|overrides|levels}
  loading: {title: Sea and loads, keys: sea\b|conductors|wind_|load_cases|sequences|deck\.(drag|underside|top|size)}
  fatigue: {title: Fatigue waves, keys: fatigue_sea}
  weights: {title: Weights, keys: deck|masses|gravity}
  steel: {title: Steel and grout, keys: steel|grout}
  other: {title: Other, keys: ""}

# Pattern of a whole key -> its words. A number in a list counts from 1. Other keys are spelt out.
names:
  soil: Soil profile
  soil\.curves: Soil spring curves
  sea: Sea state
  sea\.period: Wave period
  sea\.design_height_m: Design wave height
  sea\.blockage: Current blockage factor
  sea\.kinematics_factor: Wave kinematics factor
  sea\.wind_m_s: Wind speed
  sea\.growth: Marine growth
  sea\.growth_density_kg_m3: Density of marine growth
  sea\.growth\.(\d+)\.(top|bottom|thickness)_m: Marine growth, {1} of band {0}
  sea\.(smooth|rough)\.(drag|inertia): Coefficient of {1}, {0} members
  sections: Member sizes
  sections\.([^.]+): Size of section {0}
  sections\.([^.]+)\.grouted_pile: Grouted pile in section {0}
  jacket\.batter: Batter of the legs
  jacket\.bays: Bays and bracing
  jacket\.base: Base of the jacket
  jacket\.base\.horizontal: Horizontal braces at the base
  jacket\.base\.plan: Plan bracing at the base
  jacket\.top_size_m: Leg spacing at the top
  jacket\.foundation\.segments: Pile length and wall
  jacket\.foundation\.kind: Kind of foundation
  deck\.mass_kg: Deck mass
  deck\.centre_m: Deck's centre of gravity
  deck\.size_m: Deck size
  deck\.(underside|top)_m: Level of the deck's {0}
  deck\.drag_(broadside|diagonal): Drag coefficient of the deck, {0}
  masses_kg: Masses at joints
  gravity: Weights carried
  steel\.poisson_ratio: Poisson's ratio
  steel\.density_kg_m3: Density of steel
  steel\.elastic_modulus_pa: Elastic modulus of steel
  steel\.grades\.(\d+)\.yield_pa: Yield stress of grade {0}
  steel\.grades\.(\d+)\.up_to_thickness_m: Thickest wall of grade {0}
  grout_density_kg_m3: Density of grout
  fatigue_sea\.remainder: Waves that the scatter table lacks
  fatigue_sea\.remainder_heading_deg: Heading of the waves that it lacks
  fatigue_sea\.zero_crossing: Zero-crossing periods
