name: MovingBoxes
about: Nested cubes, fixed at the origin or following the punctures
implements: Grid
requires: [Boundary, Evolution, Output, Spacetime]
ignored_when_inactive: true

parameters:
  half_width:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "Half the side of the cubes of levels 1, 2, and so on; boxes round outwards to whole blocks"}
  fixed_levels:
    {type: integer, default: 0, range: "[0, 40]", on_restart: may_change,
     about: "Levels 1 to this stay at the origin, and the rest follow the punctures"}

schedule:
  - routine: check_nesting
    about: Checks that the cubes can nest
    bin: setup
  - routine: place_cubes
    about: Lays each level's cubes
    bin: regrid
    reads: [Grid::regrid_every, optional(Spacetime::puncture_position)]
