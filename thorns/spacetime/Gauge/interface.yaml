name: Gauge
about: Bona-Masso slicing and the Gamma-driver shift
api: physics
requires: [Spacetime]
workspace: workspace.hpp
single_precision: [gauge.cpp]

variables:
  B:
    {tensor: vector, kind: evolved, if: store_B,
     about: "Auxiliary vector of the Gamma-driver: the time derivative of the shift over shift_coefficient, in 1/M"}
  alp_excess:
    {tensor: scalar, kind: evolved, if: damp_lapse_waves,
     about: "The lapse minus its mean over the last lapse_damping_time"}

parameters:
  lapse_advection:
    {type: real, default: 1, range: "[0, 1]",
     about: "Factor a1 of the advection term in the slicing condition"}
  lapse_coefficient:
    {type: real, default: 2, range: "[0, inf)",
     about: "Factor a2 in the Bona-Masso slicing condition, by which the lapse falls at the rate a2 alp^a3 (trK - 2 Theta)"}
  lapse_power:
    {type: real, default: 1, range: "[0, inf)",
     about: "Power a3 of the lapse in the slicing condition: 1 gives 1+log slicing, and 2 with lapse_coefficient = 1 gives harmonic slicing"}
  damp_lapse_waves:
    {type: boolean, default: false,
     about: "Whether to drive the lapse towards its recent mean, which absorbs the gauge waves of an oscillating star"}
  lapse_damping_rate:
    {type: real, default: 1.5, range: "[0, inf)", on_restart: may_change,
     about: "Rate at which damp_lapse_waves drives the lapse towards its recent mean, in 1/M"}
  lapse_damping_time:
    {type: real, default: 1.5, range: "(0, inf)", on_restart: may_change,
     about: "Time over which damp_lapse_waves takes the lapse's mean, in M; about half the period of the waves to absorb"}
  shift_advection:
    {type: real, default: 0, range: "[0, 1]",
     about: "Factor b1 of the advection terms in the Gamma-driver shift condition"}
  shift_coefficient:
    {type: real, default: 0.75, range: "[0, inf)",
     about: "Factor b2 in the Gamma-driver, by which the shift grows at the rate b2 B"}
  eta:
    {type: real, default: 1, range: "[0, inf)", on_restart: may_change,
     about: "Damping rate of the Gamma-driver, in 1/M"}
  eta_radius:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Radius R, in M, beyond which the damping falls off as eta R^2 / (R^2 + r^2), to allow long steps on coarse levels; 0 for no fall-off"}
  eta_at_holes:
    {type: real, default: 0, range: "[0, inf)", on_restart: may_change,
     about: "Damping rate of the Gamma-driver near each black hole, times that black hole's mass; 0 takes eta there too"}
  slow_start:
    {type: boolean, default: false,
     about: "Whether to drive the lapse towards sqrt(chi) at early times, which softens the initial gauge pulse"}
  slow_start_rate:
    {type: real, default: 0.6, range: "[0, inf)",
     about: "Initial rate at which slow_start drives the lapse towards sqrt(chi), in 1/M"}
  slow_start_time:
    {type: real, default: 20, range: "(0, inf)",
     about: "Width of the Gaussian in time by which the term of slow_start fades, in M"}
  integrated_shift:
    {type: boolean, default: false,
     about: "Whether to use the first-order form of the Gamma-driver, which does not need B"}
  store_B:
    {type: boolean, default: true,
     about: "Whether the variable B exists. With integrated_shift it stays zero, and leaving it out saves an eighth of the memory"}

schedule:
  - routine: declare_speed
    about: Declares the speed of gauge waves, for the check of the Courant condition
    bin: configure
  - routine: check_damping
    about: Refuses a damping of the shift or the lapse that the coarsest time step cannot follow
    bin: setup
  - routine: evolve_lapse
    about: The right-hand side of the lapse
    bin: rhs
    reads: [Spacetime::alp, Spacetime::trK, Spacetime::Theta]
    writes: [rhs(Spacetime::alp)]
    advects: [Spacetime::alp * lapse_advection]
  - routine: slow_the_start
    about: Holds the lapse near its initial form while the black holes settle
    bin: rhs
    if: slow_start
    reads: [Spacetime::alp, Spacetime::chi]
    writes: [rhs(Spacetime::alp)]
  - routine: damp_the_lapse
    about: Drives the lapse towards its recent mean, and evolves its excess over that mean
    bin: rhs
    if: damp_lapse_waves
    reads: [alp_excess, Spacetime::alp, rhs(Spacetime::alp), advection(Spacetime::alp)]
    writes: [rhs(Spacetime::alp), rhs(alp_excess)]
  - routine: evolve_shift
    about: The right-hand sides of the shift and of B
    bin: rhs
    if: not integrated_shift
    reads: [B, rhs(Spacetime::Gamma), advection(Spacetime::Gamma),
            optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
    writes: [rhs(Spacetime::beta), rhs(B)]
    advects: [Spacetime::beta * shift_advection, B * shift_advection]
  - routine: evolve_integrated_shift
    about: The right-hand side of the shift, in the first-order form
    bin: rhs
    if: integrated_shift
    reads: [Spacetime::beta, Spacetime::Gamma, optional(Spacetime::puncture_position), optional(Spacetime::puncture_mass)]
    writes: [rhs(Spacetime::beta)]
    advects: [Spacetime::beta * shift_advection]
