name: TwoPunctures
about: Two boosted, spinning punctures, with the Hamiltonian constraint solved spectrally
implements: InitialData
requires: [Spacetime]
workspace: workspace.hpp

parameters:
  par_b: {type: real, default: 1, range: "(0, inf)", about: "The holes are at x = +par_b and x = -par_b"}
  par_m_plus: {type: real, default: 1, range: "[0, inf)", about: "Bare mass of the hole at +par_b"}
  par_m_minus: {type: real, default: 1, range: "[0, inf)", about: "Bare mass of the hole at -par_b"}
  par_P_plus: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Momentum of the hole at +par_b"}
  par_P_minus: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Momentum of the hole at -par_b"}
  par_S_plus: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Spin of the hole at +par_b"}
  par_S_minus: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Spin of the hole at -par_b"}
  center_offset: {type: real, length: 3, default: 0, range: "(-inf, inf)", about: "Moves the midpoint of the holes here"}
  npoints_A: {type: integer, default: 30, range: "[4, 128]", about: "Chebyshev points from the holes' axis to infinity"}
  npoints_B: {type: integer, default: 30, range: "[4, 128]", about: "Chebyshev points from one hole to the other"}
  npoints_phi: {type: integer, default: 16, range: "[4, 128]", about: "Fourier points around the holes' axis"}
  Newton_tol: {type: real, default: 1.0e-10, range: "(0, 1)", about: "Newton's method stops at a change of u this small"}
  Newton_maxit: {type: integer, default: 50, range: "[1, 1000]", about: "Most iterations of Newton's method"}

schedule:
  - routine: place_holes
    about: Tells the other thorns where the holes are
    bin: setup
    writes: [Spacetime::puncture_position, Spacetime::puncture_mass]
  - routine: solve_constraint
    about: Solves for the conformal factor
    bin: prepare
    writes: [Spacetime::puncture_mass]
  - routine: lay_data
    about: Sums the spectral series at the cells
    bin: initial
    writes: [Spacetime::chi, Spacetime::At, Spacetime::alp]
  - routine: write_metadata
    about: Writes TwoPunctures.bbh at the start of a run
    bin: analysis
