name: WaveExtraction
about: The Weyl scalar psi4, and its multipoles on coordinate spheres
api: physics
requires: [Grid, Spacetime, Matter]
workspace: workspace.hpp

variables:
  psi4_re:
    {tensor: scalar, kind: derived,
     about: "Real part of the Weyl scalar psi4, which is minus the second time derivative of h+, in 1/M^2"}
  psi4_im:
    {tensor: scalar, kind: derived, pseudo: true,
     about: "Imaginary part of the Weyl scalar psi4, which is the second time derivative of hx, in 1/M^2"}

state:
  peak:
    {type: reals,
     about: "The largest amplitude r |psi4_lm| so far on the first sphere, followed by its time, l and m"}

parameters:
  radii:
    {type: real, length: any, range: "(0, inf)", on_restart: may_change,
     about: "Coordinate radii of the extraction spheres, in M"}
  centre:
    {type: real, length: 3, default: 0, range: "(-inf, inf)",
     about: "Centre of the extraction spheres and of the tetrad, in M"}
  level:
    {type: integer, default: 0, range: "[0, 39]", on_restart: may_change,
     about: "Refinement level on whose time steps the waves are extracted; the refinement criterion 'extraction' keeps the spheres on this level"}
  every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between extractions, in M, rounded to whole steps of WaveExtraction::level; 0 is every step"}
  geometry:
    {type: boolean, default: false, on_restart: may_change,
     about: "Also write each sphere's areal radius and mean lapse, with which nopal analyse takes the waves to infinity"}
  geometry_every:
    {type: real, default: 2, range: "[0, inf)", on_restart: may_change,
     about: "Time between measurements of the spheres' areal radius and lapse, in M, rounded to whole steps of WaveExtraction::level"}
  l_max:
    {type: integer, default: 4, range: "[2, 16]", on_restart: may_change,
     about: "Highest degree l of the multipoles that are written"}
  points_theta:
    {type: integer, default: 24, range: "[3, 512]", on_restart: may_change,
     about: "Number of quadrature nodes or intervals from pole to pole; there are twice as many in the azimuthal angle"}
  rule:
    {type: keyword, default: gauss_legendre, choices: [midpoint, trapezium, simpson, boole, gauss_legendre],
     on_restart: may_change,
     about: "Quadrature rule for the integral over the polar angle"}
  interpolation_order:
    {type: integer, default: 0, range: "[0, 10]", on_restart: may_change,
     about: "Width of the Lagrange interpolant in cells, at least 3; 0 is the widest that the ghost cells allow"}

schedule:
  - routine: set_up_spheres
    about: Checks the extraction spheres, and tabulates the spin-weighted harmonics
    bin: setup
  - routine: weyl_scalar
    about: Computes psi4 from the electric and magnetic parts of the Weyl tensor
    bin: derive
    reads: [Spacetime::chi, d(Spacetime::chi), dd(Spacetime::chi), Spacetime::gt, d(Spacetime::gt), dd(Spacetime::gt),
            Spacetime::trK, Spacetime::At, d(Spacetime::At), Spacetime::Theta, Spacetime::Gamma, d(Spacetime::Gamma),
            optional(Matter::stress), optional(Spacetime::without_z4)]
    writes: [psi4_re, psi4_im]
  - routine: tag_spheres
    about: Tags a ball of 1.2 times the largest extraction radius, on the levels coarser than WaveExtraction::level
    bin: tag
    criterion: extraction
  - routine: extract
    about: Writes the multipoles of psi4 to mp_psi4_l<l>_m<m>_r<radius>.asc
    bin: analysis
    level: level
    every: every
    reads: [psi4_re, psi4_im]
    writes: [peak]
  - routine: measure_spheres
    about: Writes each sphere's areal radius and mean lapse to waveextraction-sphere_r<radius>.asc
    bin: analysis
    if: geometry
    level: level
    every: geometry_every
    reads: [Spacetime::chi, Spacetime::gt, Spacetime::alp]
  - routine: summarise
    about: Reports the strongest multipole of psi4 on the first sphere
    bin: finish
    reads: [peak]
