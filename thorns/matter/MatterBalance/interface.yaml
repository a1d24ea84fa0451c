name: MatterBalance
about: The energy and momentum of any matter within spheres, with the fluxes and sources that change them
api: physics
requires: [Spacetime, Matter]
workspace: workspace.hpp

variables:
  matter_energy: {tensor: scalar, kind: derived, about: "Energy of the matter per coordinate volume, for observers along the normal, in 1/M^2"}
  matter_energy_outflow:
    {tensor: scalar, kind: derived, about: "Flux of matter_energy away from MatterBalance::centre, per coordinate area and time, in 1/M^2"}
  matter_energy_source:
    {tensor: scalar, kind: derived, about: "Rate at which gravity adds to matter_energy, in 1/M^3"}
  matter_momentum:
    {tensor: vector, kind: derived, about: "Momentum of the matter per coordinate volume, with its index down, in 1/M^2"}
  matter_momentum_outflow:
    {tensor: vector, kind: derived, about: "Flux of matter_momentum away from MatterBalance::centre, per coordinate area and time, in 1/M^2"}
  matter_momentum_source:
    {tensor: vector, kind: derived, about: "Rate at which gravity adds to matter_momentum, in 1/M^3"}
  killing_energy:
    {tensor: scalar, kind: derived, about: "Energy of the matter per coordinate volume that a stationary spacetime conserves, in 1/M^2"}
  killing_energy_outflow:
    {tensor: scalar, kind: derived, about: "Flux of killing_energy away from MatterBalance::centre, per coordinate area and time, in 1/M^2"}

state:
  history:
    {type: reals,
     about: "The latest times of output, and for each sphere the initial contents, their expected change and its latest rates"}

parameters:
  radii:
    {type: real, length: any, range: "(0, inf)", about: "Coordinate radii of the spheres, in M, in increasing order"}
  inner_radius:
    {type: real, default: 0, range: "[0, inf)",
     about: "Coordinate radius, in M, within which the matter is not counted, as around a black hole; what crosses it is"}
  centre: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Centre of the spheres, in M"}
  points_theta:
    {type: integer, default: 16, range: "[2, 512]",
     about: "Number of Gauss-Legendre points from pole to pole; there are twice as many in the azimuthal angle"}
  points_radial:
    {type: integer, default: 8, range: "[2, 256]",
     about: "Number of Gauss-Legendre points in each radial panel of the volume integrals; a panel spans about a factor of two in radius"}
  multipoles_of:
    {type: words, default: "", on_restart: may_change,
     about: "Variables or components whose multipoles on the spheres are written, to mp_matter_<name>_l<l>_m<m>_r<radius>.asc"}
  l_max:
    {type: integer, default: 2, range: "[0, 16]", on_restart: may_change,
     about: "Greatest l of the multipoles that are written"}
  every:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Time between rows of the output, in M, rounded to whole steps of level 0; 0 for every step. The rows must resolve the fluxes, which are integrated from them"}

schedule:
  - routine: set_up_spheres
    about: Checks the spheres, and sets up their quadrature
    bin: setup
    reads: [optional(Spacetime::puncture_position)]
  - routine: densities_and_fluxes
    about: Computes the densities of energy and momentum, and their radial fluxes
    bin: derive
    reads: [Matter::rho, Matter::S, Matter::stress, Spacetime::chi, Spacetime::gt, Spacetime::alp, Spacetime::beta]
    writes: [matter_energy, matter_energy_outflow, matter_momentum, matter_momentum_outflow, killing_energy,
             killing_energy_outflow]
  - routine: gravitational_sources
    about: Computes the rates at which gravity changes the matter's energy and momentum
    bin: derive
    reads: [Matter::rho, Matter::S, Matter::stress, Spacetime::chi, d(Spacetime::chi), Spacetime::gt, d(Spacetime::gt),
            Spacetime::trK, Spacetime::At, Spacetime::alp, d(Spacetime::alp), d(Spacetime::beta)]
    writes: [matter_energy_source, matter_momentum_source]
  - routine: write_balance
    about: Writes matter-balance_r<radius>.asc, and matter-inflow.asc if there is an inner sphere
    bin: analysis
    every: every
    reads: [matter_energy, matter_energy_outflow, matter_energy_source, matter_momentum, matter_momentum_outflow,
            matter_momentum_source, killing_energy, killing_energy_outflow]
    writes: [history]
  - routine: write_multipoles
    about: Writes mp_matter_<name>_l<l>_m<m>_r<radius>.asc
    bin: analysis
    every: every
