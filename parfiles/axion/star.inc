# The star, the mesh and the numerical method that the axion stars for a laptop share.
ActiveThorns = "AdaptiveGrid CCZ4 Gauge Constraints ScalarField AxionStar"

Grid::xyz_min = -96
Grid::xyz_max = +96
Grid::dx      = 4
Grid::mirror  = "x y z"
# RK4 drains a field that oscillates in a few steps, and subcycling costs the constraints an order at a level's edge.
Grid::shared_step_levels = 4

Evolution::order             = 6
Evolution::cfl               = 0.4
Evolution::dissipation       = 0.5    # absorbs the short waves that are trapped on a level
Evolution::dissipation_order = 8

Gauge::lapse_advection  = 0
Gauge::damp_lapse_waves = yes    # The outer levels cannot resolve the star's gauge waves.

ScalarField::potential = "axion"
ScalarField::every     = 0.4

Constraints::every        = 2
Constraints::outer_radius = 25

Output::boxes = yes
