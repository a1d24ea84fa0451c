name: ConstraintSolver
about: Solves the Hamiltonian and momentum constraints for conformally flat data with matter and punctures, by multigrid on the mesh hierarchy
api: driver
implements: InitialData
requires: [Spacetime, Matter]
workspace: workspace.hpp

parameters:
  constraints:
    {type: keyword, default: automatic, choices: [automatic, both],
     about: "Constraints to solve: automatic solves only the Hamiltonian one, by a cheaper and less accurate method, if there are no punctures and the matter has no momentum"}
  initial_lapse:
    {type: keyword, default: unchanged, choices: [unchanged, precollapsed, one],
     about: "Initial lapse: precollapsed is sqrt(chi) of the solution; one is 1 everywhere; unchanged leaves it at 1, or with punctures at sqrt(chi) of the Brill-Lindquist data"}
  expanding:
    {type: boolean, default: true,
     about: "Choose the expanding solution, with a negative trK, when the mean density needs a uniform trK; if not, space contracts"}
  tolerance:
    {type: real, default: 1.0e-11, range: "[1.0e-14, 1.0e-3]",
     about: "Change in one multigrid cycle, of the logarithm of the conformal factor and of At times the grid spacing, at which the solver stops"}
  max_cycles: {type: integer, default: 300, range: "[1, 100000]", about: "Greatest number of multigrid cycles"}
  net_momentum_tolerance:
    {type: real, default: 1.0e-3, range: "[0, inf)",
     about: "Greatest net momentum on a periodic domain, as a fraction of the integral of the momentum density's magnitude, that is left out of the momentum constraint; more is an error"}

  punctures: {type: boolean, default: false, about: "Whether the data have black holes, which ConstraintSolver::bare_mass lists"}
  bare_mass: {type: real, length: any, default: [], range: "(0, inf)", about: "Bare mass of each black hole, in M"}
  x:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The x coordinate of each black hole, in M; 0 if not given"}
  y:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The y coordinate of each black hole, in M; 0 if not given"}
  z:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The z coordinate of each black hole, in M; 0 if not given"}
  px:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The x component of each black hole's Bowen-York momentum, in M; 0 if not given"}
  py:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The y component of each black hole's Bowen-York momentum, in M; 0 if not given"}
  pz:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The z component of each black hole's Bowen-York momentum, in M; 0 if not given"}
  sx:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The x component of each black hole's Bowen-York spin, in M^2; 0 if not given"}
  sy:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The y component of each black hole's Bowen-York spin, in M^2; 0 if not given"}
  sz:
    {type: real, length: any, default: [], range: "(-inf, inf)",
     about: "The z component of each black hole's Bowen-York spin, in M^2; 0 if not given"}

schedule:
  - routine: check_domain
    about: Checks that the domain is periodic in all directions or in none, and that its level 0 can be coarsened
    bin: setup
  - routine: check_punctures
    about: Checks that the lists of the black holes have matching lengths
    bin: setup
  - routine: place_punctures
    about: Gives the other thorns the positions and masses of the punctures
    bin: setup
    if: punctures
    writes: [Spacetime::puncture_position, Spacetime::puncture_mass]
  - routine: set_punctures
    about: Sets the Brill-Lindquist conformal factor, its pre-collapsed lapse and the Bowen-York curvature
    bin: initial
    if: punctures
    writes: [Spacetime::chi, Spacetime::At, Spacetime::alp]
  - routine: solve_constraint
    about: Solves the constraints, and sets chi, trK and At on every level
    bin: solve
    reads: [Spacetime::chi, Spacetime::trK, Spacetime::At, Spacetime::alp, optional(Matter::rho), optional(Matter::S),
            Spacetime::Lambda, Spacetime::min_chi, Spacetime::min_lapse]
  - routine: summarise
    about: Reports the number of multigrid cycles and the value of trK
    bin: finish
