# What collapse.par and collapse-truncation.par share.
include "star.inc"
ActiveThorns = "HorizonFinder"

Run::stop_time = 305
Grid::levels   = 8

Tagging::hysteresis = 0.5

CCZ4::kappa1        = 0.85    # keeps the black hole's mass steady
CCZ4::kappa1_radius = 5       # so strong a damping is unstable on coarse levels

ScalarField::f_a         = 0.05    # So strong a self-attraction makes the star collapse, near t = 258.
ScalarField::mass_radius = 80

Constraints::inner_radius = 0.5
