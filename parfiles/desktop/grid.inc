# What the binaries that fit on a desktop share. The including file sets $cells_per_M, a multiple of 4, for the
# ninth level, which is the finest unless the file first asks for more. It then gives the data, the symmetries and
# the cubes. Level 3 should reach r = 40, or the damping is too strong for level 2.
ActiveThorns = "MovingBoxes CCZ4 Gauge Constraints TwoPunctures PunctureTracker HorizonFinder WaveExtraction"

Grid::xyz_min            = -256
Grid::xyz_max            = +256
Grid::levels             = max(9, Grid::levels)
Grid::dx                 = 2**8 / $cells_per_M
Grid::block_factor       = 4
Grid::buffer_cells       = 5
Grid::shared_step_levels = 4    # the coarsest levels could not otherwise follow the damping terms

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
