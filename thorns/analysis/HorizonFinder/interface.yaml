name: HorizonFinder
about: Finds and follows apparent horizons, and measures their masses and spins
api: physics
requires: [Spacetime, Matter]

state:
  horizons: {type: reals, about: "The status, mass, spin and last surface of each horizon, as a list of numbers"}
  settled_masses: {type: reals, about: "For each horizon, the time at which it settles and its mass then"}

parameters:
  every:
    {type: real, default: 1, range: "[0, inf)", on_restart: may_change,
     about: "Time between searches, in M, rounded to whole steps of the coarsest level whose step is no longer than this; 0 is every step of level 0"}
  shapes_every:
    {type: integer, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Number of searches between outputs of the horizons' surfaces; 0 is never"}
  l_max:
    {type: integer, default: 24, range: "[8, 64]", on_restart: may_change,
     about: "Highest degree of the spherical harmonics that describe a horizon; each horizon uses only as many as it needs"}
  tolerance:
    {type: real, default: 1.0e-6, range: "[1.0e-10, 1.0e-3]", on_restart: may_change,
     about: "Relative change of the horizon's radius at which Newton's method stops"}
  common_distance:
    {type: real, default: 2, range: "[0, inf)", on_restart: may_change,
     about: "Coordinate distance, in units of their total mass, below which two black holes are searched for a common horizon"}
  collapse_lapse:
    {type: real, default: 0.3, range: "[0, 1]", on_restart: may_change,
     about: "Lapse below which a new horizon is searched for, in runs with matter or without punctures"}
  new_horizons:
    {type: integer, default: 1, range: "[0, 16]",
     about: "Greatest number of horizons that may form by collapse"}
  mass_drift_warning:
    {type: real, default: 2.0e-3, range: "(0, inf)", on_restart: may_change,
     about: "Relative change of a settled black hole's mass at which a run in vacuum warns"}
  tag_margin:
    {type: real, default: 0.3, range: "[0, inf)", on_restart: may_change,
     about: "Margin of the ball that the refinement criterion 'horizons' covers, as a fraction of the horizon's largest radius"}
  tag_level:
    {type: integer, default: 39, range: "[1, 39]", on_restart: may_change,
     about: "Finest level that the refinement criterion 'horizons' creates, if Grid::levels allows it"}

schedule:
  - routine: announce
    about: Checks that a horizon could exist, and tells the other thorns that this run finds horizons
    bin: setup
    reads: [optional(Spacetime::puncture_position)]
    writes: [Spacetime::horizons_are_found]
  - routine: tag_horizons
    about: Tags a ball around each horizon, or around a puncture whose horizon has not been found
    bin: tag
    criterion: horizons
    reads: [horizons, optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
  - routine: find_horizons
    about: Tracks the known horizons, searches for new ones, and writes their measurements
    bin: analysis
    level: finest
    reads: [Spacetime::chi, Spacetime::gt, Spacetime::trK, Spacetime::At, Spacetime::alp, optional(Matter::rho),
            optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
    writes: [horizons]
  - routine: watch_masses
    about: Warns if the mass of a black hole in vacuum drifts
    bin: analysis
    reads: [horizons, optional(Matter::rho), optional(Spacetime::puncture_position)]
    writes: [settled_masses]
  - routine: summarise
    about: Reports the mass and the spin of each outermost horizon
    bin: finish
    reads: [horizons]
