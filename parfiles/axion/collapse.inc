# What collapse.par and collapse-truncation.par share.
ActiveThorns = "AdaptiveGrid CCZ4 Gauge Constraints ScalarField AxionStar HorizonFinder"

Run::stop_time = 285

Grid::xyz_min = -96
Grid::xyz_max = +96
Grid::dx      = 4
Grid::levels  = 8
Grid::mirror  = "x y z"
# RK4 drains a field that oscillates in a few steps, and the collapse is sensitive to the mass.
Grid::shared_step_levels = 4

Tagging::hysteresis = 0.5

Evolution::order             = 6
Evolution::cfl               = 0.4
Evolution::dissipation       = 0.1
Evolution::dissipation_order = 8

CCZ4::kappa1        = 1
CCZ4::kappa1_radius = 2       # so strong a damping is unstable on coarse levels
CCZ4::kappa2        = -0.7    # lets smooth violations of the constraints travel away

Gauge::lapse_advection = 0

ScalarField::potential = "axion"
ScalarField::f_a       = 0.05
ScalarField::every     = 0.4

Constraints::every        = 2
Constraints::inner_radius = 0.5
Constraints::outer_radius = 25

Output::boxes = yes
