# The thorns and the numerical method that the binaries on a desktop share.
ActiveThorns = "MovingBoxes CCZ4 Gauge Constraints TwoPunctures PunctureTracker HorizonFinder WaveExtraction"

Grid::block_factor = 4
Grid::buffer_cells = 5

Evolution::order             = 6
Evolution::cfl               = 0.45
Evolution::dissipation       = 0.08
Evolution::dissipation_order = 8
Evolution::dissipation_scale = "chi"

CCZ4::kappa1           = 0.7
CCZ4::kappa1_radius    = 10      # so strong a damping is unstable on coarse levels
CCZ4::kappa2           = -0.7    # lets smooth violations of the constraints travel away
Gauge::shift_advection = 1

HorizonFinder::every = 2
Constraints::every   = 5
