name: ADMQuantities
about: The ADM mass, momentum and angular momentum on spheres, extrapolated to infinity
api: physics
requires: [Spacetime]
workspace: workspace.hpp

state:
  at_infinity:
    {type: reals,
     about: "The latest ADM mass, momentum (x, y, z) and angular momentum (x, y, z), extrapolated to infinity"}

parameters:
  radii:
    {type: real, length: any, default: [], range: "(0, inf)",
     about: "Coordinate radii of the integration spheres, in M; by default four, from 0.3 to 0.6 of the way from the black holes to the nearest outer face"}
  centre:
    {type: real, length: 3, default: 0, range: "(-inf, inf)",
     about: "Centre of the integration spheres, about which the angular momentum is measured, in M"}
  extrapolation_order:
    {type: integer, default: 2, range: "[0, 6]", on_restart: may_change,
     about: "Degree of the polynomial in 1/r that extrapolates the outermost spheres to infinity; it is lowered if there are too few spheres"}
  points_theta:
    {type: integer, default: 16, range: "[2, 512]", on_restart: may_change,
     about: "Number of Gauss-Legendre points from pole to pole; there are twice as many in the azimuthal angle"}
  every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between the ADM integrals, in M, rounded to whole steps of level 0; 0 is every step"}

schedule:
  - routine: check_spheres
    about: Checks that the spheres are distinct, enclose the black holes, and lie inside the domain
    bin: setup
    reads: [optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
  - routine: integrate
    about: Writes the ADM mass, momentum and angular momentum to admquantities-adm..asc
    bin: analysis
    every: every
    reads: [Spacetime::chi, Spacetime::gt, Spacetime::trK, Spacetime::At]
    writes: [at_infinity]
  - routine: summarise
    about: Reports the latest ADM mass, momentum and angular momentum at infinity
    bin: finish
    reads: [at_infinity]
