# The domain of most binaries on a desktop. The including file sets $cells_per_M, a multiple of 4, for the
# ninth level, which is the finest unless the file first asks for more. It then gives the data, the symmetries and
# the cubes. Level 3 should reach r = 40, or the damping is too strong for level 2.
include "scheme.inc"

Grid::xyz_min            = -256
Grid::xyz_max            = +256
Grid::levels             = max(9, Grid::levels)
Grid::dx                 = 2**8 / $cells_per_M
Grid::shared_step_levels = 4    # the coarsest levels could not otherwise follow the damping terms
