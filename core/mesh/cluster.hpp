// Covers tagged cells with boxes by the algorithm of Berger and Rigoutsos (1991, IEEE Trans. Syst. Man
// Cybern. 21, 1278).
#pragma once

#include <functional>

#include "core/mesh/box.hpp"

namespace nopal {

/// Returns disjoint boxes that cover every tagged cell. They are made of boxes that pass the test `allowed`,
/// and in which at least the fraction `fill_ratio` of the cells is tagged. The tags must be distinct, and
/// each must pass the test as a box of one cell. If the tags have a reflection symmetry, or π-symmetry about
/// an axis along z, so has the covered region.
Boxes cluster(std::vector<Cell> tags, double fill_ratio, const std::function<bool(const Box&)>& allowed);
/// The same for tags that are given as normalised runs (runs.hpp). Its time grows with the number of runs.
Boxes cluster_runs(const Boxes& runs, double fill_ratio, const std::function<bool(const Box&)>& allowed);

}  // namespace nopal
