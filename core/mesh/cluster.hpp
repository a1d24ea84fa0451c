// Covers tagged cells with boxes, after Berger and Rigoutsos (1991).
#pragma once

#include <functional>

#include "core/mesh/box.hpp"

namespace nopal {

/// Disjoint boxes that hold every tag, each filled to `fill_ratio` at least and each `allowed`. The
/// tags must be distinct, and allowed one by one. If they are symmetric under a reflection, or under
/// a half turn about z, so is the covered region.
Boxes cluster(std::vector<Cell> tags, double fill_ratio, const std::function<bool(const Box&)>& allowed);

}  // namespace nopal
