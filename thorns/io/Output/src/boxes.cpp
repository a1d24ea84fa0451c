// Adds the boxes of all levels to boxes.asc whenever they have changed. AdaptiveGrid can replay that file.
#include <fmt/format.h>

#include "Output/interface.hpp"
#include "core/io/checksum.hpp"

namespace nopal::output {

void write_boxes(const WriteBoxes& in) {
  const Hierarchy& mesh = in.sim.mesh();
  std::int64_t sum = 0;
  for (int level = 0; level < mesh.size(); ++level) sum = checksum(mesh[level].layout.whole().boxes(), sum);
  const double last_sum = std::exchange(in.boxes_checksum, static_cast<double>(sum));
  if (last_sum == static_cast<double>(sum)) return;

  const Domain& domain = in.sim.domain();
  // The boxes were made at the start of the finest level's last step.
  const double regrid_time =
      in.sim.tick() == 0
          ? 0
          : in.sim.clock().time(in.sim.tick() - in.sim.clock().ticks_per_step(mesh.size() - 1));
  std::string rows = fmt::format("# laid at {:.16e}\n", regrid_time);
  for (int level = 0; level < mesh.size() && comm::is_root(); ++level) {
    for (const Box& box : mesh[level].layout.whole().boxes()) {
      std::vector<double> corners;
      for (const Cell& corner : {box.lo, box.hi})
        for (int d = 0; d < 3; ++d)
          corners.push_back(domain.origin[d] + domain.spacing(level) * static_cast<double>(corner[d]));
      rows += fmt::format("{} {:.16e} {} {}", in.sim.tick(), in.sim.time(), level, format_row(corners));
    }
  }
  in.sim.output().append("boxes.asc",
                         "# 1:iteration 2:time 3:level 4:xmin 5:ymin 6:zmin 7:xmax 8:ymax 9:zmax\n", rows);
}

}  // namespace nopal::output
