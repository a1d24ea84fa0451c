// From tags to properly nested boxes.
#pragma once

#include <functional>

#include "core/mesh/layout.hpp"
#include "core/mesh/tags.hpp"

namespace nopal {

/// New boxes for the levels finer than `base`, whose own boxes stay. It works from the finest level
/// down, and widens each level to keep the buffer around the next. Tags that cannot nest inside the
/// base level are dropped. The boxes depend on the tags alone, not on the number of ranks.
std::vector<Boxes> nested_boxes(const MeshConfig& config, int base, const Layout& base_layout,
                                double fill_ratio, const std::function<Tags(int level)>& tags_of);

}  // namespace nopal
