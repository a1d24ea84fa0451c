#include "AdaptiveGrid/interface.hpp"
#include "scheduler/regrid.hpp"

namespace nopal::adaptive_grid {

void cover_tags(const CoverTags& in) {
  if (const auto base = in.regrid.due(in.regrid_every))
    in.regrid.refine(*base, in.param.fill_ratio, in.sim.settings().tagging);
}

}  // namespace nopal::adaptive_grid
