name: Surfaces
about: Integrals of formulas of the fields over spheres and cylinders
api: driver
requires: [Grid]
workspace: workspace.hpp

parameters:
  integrands:
    {type: string,
     about: "Formulas to integrate, separated by semicolons. They may use components, derivatives such as chi_x, the coordinates x, y, z, r and t, and the normal nx, ny, nz"}
  sphere_radii:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "Coordinate radii of the spheres to integrate over, in M"}
  cylinder_radii:
    {type: real, length: any, default: [], range: "(0, inf)", on_restart: may_change,
     about: "Coordinate radii of the cylinders to integrate over, in M; their axis is along z"}
  cylinder_height:
    {type: real, default: 0, range: "[0, inf)",
     about: "Full length of the cylinders, in M; 0 makes it equal to their diameter"}
  cylinder_caps: {type: boolean, default: true, about: "Include the two ends of each cylinder in its integrals"}
  centre: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Centre of the spheres and cylinders, in M"}
  steps:
    {type: integer, default: 24, range: "[2, 512]", on_restart: may_change,
     about: "Number of quadrature nodes or intervals along the z axis; there are twice as many in the azimuthal angle"}
  rule:
    {type: keyword, default: gauss_legendre, choices: [midpoint, trapezium, simpson, boole, gauss_legendre],
     on_restart: may_change,
     about: "Quadrature rule for the polar angle of a sphere, and for z and the caps' radius on a cylinder"}
  rule_around:
    {type: keyword, default: midpoint, choices: [midpoint, trapezium, simpson, boole, gauss_legendre],
     on_restart: may_change,
     about: "Quadrature rule for the azimuthal angle, in which equal steps converge fastest"}
  interpolation_order:
    {type: integer, default: 0, range: "[0, 10]", on_restart: may_change,
     about: "Width of the Lagrange interpolant in cells; 1 takes the nearest cell, and 0 is the widest that the ghost cells allow"}
  write_values:
    {type: boolean, default: false, on_restart: may_change,
     about: "Also write the value of each integrand at every point of the surfaces"}
  level:
    {type: integer, default: 0, range: "[0, 39]", on_restart: may_change,
     about: "Refinement level on whose time steps the integrals are taken; the refinement criterion 'surfaces' keeps the surfaces on this level"}
  every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between the surface integrals, in M, rounded to whole steps of Surfaces::level; 0 is every step"}

schedule:
  - routine: set_up_surfaces
    about: Parses the integrands, and checks that the surfaces lie inside the domain
    bin: setup
  - routine: tag_surfaces
    about: Tags a ball around the surfaces, on the levels coarser than Surfaces::level
    bin: tag
    criterion: surfaces
  - routine: integrate
    about: Writes the surface integrals to <shape>_r<radius>.asc
    bin: analysis
    level: level
    every: every
