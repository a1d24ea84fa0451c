#include <fmt/core.h>

#include "Spacetime/geometry.hpp"
#include "Spacetime/interface.hpp"
#include "scheduler/simulation.hpp"

namespace nopal::spacetime {

void check_punctures(const CheckPunctures& in) {
  const auto moves_them = [](const Routine* routine) {
    return std::ranges::any_of(routine->writes,
                               [](const Access& write) { return write.name == "puncture_position"; });
  };
  if (in.puncture_position.size() > 1 && in.sim.config().levels > 1 &&
      std::ranges::none_of(in.sim.schedule().bin(Bin::analysis), moves_them))
    in.sim.warn("no active thorn tracks the punctures, so boxes that are placed on them will not follow");
  for (const Point& x : in.puncture_position)
    if (!in.sim.domain().fold(x))
      in.sim.reject("Grid::xyz_max", fmt::format("the puncture at ({:g}, {:g}, {:g}) is outside the domain",
                                                 x[0], x[1], x[2]));
}

void add_connection(const AddConnection& cell) { cell.Gamma += Connection(cell).contracted; }

void enforce(const Enforce& cell) {
  if (cell.param.unit_determinant)
    cell.gt = each_lane([](double det) { return 1 / std::cbrt(det); }, determinant(cell.gt)) * cell.gt;
  cell.At = trace_free(cell.At, cell.gt, inverse(cell.gt));
  where(cell.chi < cell.param.min_chi, cell.chi) = cell.param.min_chi;
  where(cell.alp < cell.param.min_lapse, cell.alp) = cell.param.min_lapse;
}

}  // namespace nopal::spacetime
