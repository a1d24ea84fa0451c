#include <fmt/core.h>

#include "MovingBoxes/interface.hpp"
#include "scheduler/regrid.hpp"

namespace nopal::moving_boxes {

void check_nesting(const CheckNesting& in) {
  const auto& widths = in.param.half_width;
  const int refined = in.sim.config().levels - 1;
  if (std::ssize(widths) < refined)
    return in.sim.reject("MovingBoxes::half_width",
                         fmt::format("needs a value for each of the {} refined levels", refined));
  for (int level = 1; level <= refined; ++level) {
    if (widths[level - 1] < in.sim.domain().spacing(level - 1))
      in.sim.reject("MovingBoxes::half_width",
                    fmt::format("level {} must be at least {:g}, a cell of level {}", level,
                                in.sim.domain().spacing(level - 1), level - 1));
    if (level > 1 && widths[level - 1] >= widths[level - 2])
      in.sim.reject(
          "MovingBoxes::half_width",
          fmt::format("level {} cannot nest in level {}; make each width smaller than the one before", level,
                      level - 1));
  }
}

void place_cubes(const PlaceCubes& in) {
  const auto base = in.regrid.due(in.regrid_every);
  if (!base) return;
  in.regrid.refine(*base, 1, [&](Tagger& tags) {
    const bool fixed = tags.level() < in.param.fixed_levels || in.puncture_position.empty();
    for (const Point& centre : fixed ? std::vector<Point>{{}} : in.puncture_position)
      tags.add_cube(centre, in.param.half_width[tags.level()]);
  });
}

}  // namespace nopal::moving_boxes
