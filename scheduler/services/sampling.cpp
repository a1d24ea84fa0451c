// Each point is mapped into the stored part of the domain, and found on the finest level that covers it. The
// rank that owns that box interpolates there, and then all ranks share the results.
#include "scheduler/api/sampling.hpp"

#include <fmt/format.h>

#include "core/base/parallel.hpp"
#include "core/mesh/interpolant.hpp"
#include "scheduler/kernel/point_tile.hpp"
#include "scheduler/services/driver_context.hpp"

namespace nopal {
namespace {

/// Where on the mesh a point is found.
struct Place {
  std::size_t number = 0;  ///< The point's position in the caller's list.
  FoldedPoint stored;
  int level = -1;
  int box = 0;
};

/// The finest level and the box that hold a point. The level is -1 if none from `coarsest` on holds it.
Place locate(const DriverContext& sim, const Point& x, int coarsest, std::size_t number = 0) {
  const auto stored = sim.domain().fold(x);
  for (int level = sim.mesh().size() - 1; stored && level >= coarsest; --level) {
    const auto found = sim.mesh()[level].layout.meeting(Box::of(sim.domain().cell_at(level, stored->point)));
    if (!found.empty()) return {number, *stored, level, found[0]};
  }
  return {};
}

Place locate_or_throw(DriverContext& sim, const Point& x, std::size_t number) {
  const Place place = locate(sim, x, sim.current_level(), number);
  if (place.level >= 0) return place;
  const std::string point = fmt::format("cannot sample at ({:g}, {:g}, {:g})", x[0], x[1], x[2]);
  if (sim.mesh().size() == 0)
    throw MisuseError(point + ", because `nopal check` stores no fields; sample in bin analysis");
  if (!sim.domain().contains(x)) throw MisuseError(point + ", which is outside the domain");
  throw MisuseError(
      fmt::format("{} at t = {:g}, because only level {} and finer ones have reached that time, "
                  "and none covers the point; ask can_sample() first, or lower the routine's level",
                  point, sim.time(), sim.current_level()));
}

/// Interpolates the stored components to one point in a patch of this rank.
class Neighbourhood {
 public:
  Neighbourhood(const DriverContext& sim, const Place& place, int order, bool from_floats)
      : config_(sim.config()),
        from_floats_(from_floats),
        level_(sim.mesh()[place.level]),
        patch_(place.box - level_.layout.first(comm::rank())),
        interpolant_(sim.domain(), place.level, place.stored.point,
                     order > 0 ? order : 2 * static_cast<int>(config_.ghosts()),
                     level_.patches[patch_].box.grown(config_.ghosts())),
        reversed_(place.stored.reversed) {}

  [[nodiscard]] Jet operator()(int component) const {
    Jet jet = from_floats_ ? interpolant_(level_.single_patches[patch_], component)
                           : interpolant_(level_.patches[patch_], component);
    if (from_floats_) jet.value += config_.background[component];
    return jet.reflected(config_.parities[component], reversed_);
  }

 private:
  const MeshConfig& config_;
  bool from_floats_;
  const Level& level_;
  std::size_t patch_;
  Interpolant interpolant_;
  Directions reversed_;
};

/// The points that this rank holds, in groups that are on one level and fit in a vector. It also fills the
/// ghost cells of every level on which any rank has a point.
std::vector<std::vector<Place>> local_groups(DriverContext& sim, const std::vector<Point>& points, int order,
                                             bool from_floats) {
  if (order > 2 * sim.config().ghosts())
    throw MisuseError(
        fmt::format("interpolation of order {} needs more ghost cells than the mesh has", order));
  std::map<int, std::vector<Place>> by_level;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Place place = locate_or_throw(sim, points[i], i);
    auto& local = by_level[place.level];
    if (sim.mesh()[place.level].layout.owner(place.box) == comm::rank()) local.push_back(place);
  }
  std::vector<std::vector<Place>> groups;
  for (const auto& [level, places] : by_level) {
    if (from_floats) {
      sim.single_with_ghosts(level);
    } else {
      sim.with_ghosts(level);
    }
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (i % lanes == 0) groups.emplace_back();
      groups.back().push_back(places[i]);
    }
  }
  return groups;
}

/// Puts the interpolated values and derivatives that a program reads into one SIMD lane of a tile, so that
/// the routines which derive variables treat the point as a cell. A negative slot means that it is not read.
void load_lane(PointTile& tile, int lane, const TileProgram& program, const Neighbourhood& around) {
  for (const StencilWork& work : program.inputs()) {
    const Jet jet = around(work.component);
    if (work.value >= 0) tile.at(work.value, lane) = jet.value;
    for (int i = 0; i < 3 && work.d >= 0; ++i) tile.at(work.d + i, lane) = jet.d[i];
    for (int i = 0; i < 6 && work.dd >= 0; ++i) tile.at(work.dd + i, lane) = jet.dd.components[i];
  }
}

/// Derived variables are stored nowhere, so their interpolants go through samples at the cell centres around
/// the points.
std::vector<Jet> derived_jets(DriverContext& sim, const std::vector<Component>& components,
                              const std::vector<Point>& points, int order) {
  std::vector<Interpolant> interpolants;
  std::vector<Point> centres;
  for (const Point& x : points) {
    const int level = locate_or_throw(sim, x, 0).level;
    interpolants.emplace_back(sim.domain(), level, x, order > 0 ? order : sim.config().order + 2,
                              sim.domain().box_with_images(level));
    for_each_cell(interpolants.back().cells(),
                  [&](const Cell& cell) { centres.push_back(sim.domain().centre(level, cell)); });
  }
  const auto values = sample(sim, components, centres);
  std::vector<Jet> jets;
  Buffer memory;
  const double* next = values.data();
  for (const Interpolant& interpolant : interpolants) {
    const auto count = static_cast<std::size_t>(interpolant.cells().volume());
    memory.reserve(count);
    for (std::size_t c = 0; c < components.size(); ++c) {
      for (std::size_t i = 0; i < count; ++i) memory.data()[i] = next[i * components.size() + c];
      jets.push_back(interpolant(View::rows(memory.data(), interpolant.cells(), 1), 0));
    }
    next += count * components.size();
  }
  return jets;
}

}  // namespace

double finest_spacing(const Context& context, const Point& x) {
  const DriverContext& sim = as_driver(context);
  sim.require_mesh("finest_spacing()");
  return sim.domain().spacing(std::max(0, locate(sim, x, 0).level));
}

bool can_sample(Context& context, const std::vector<Point>& points) {
  DriverContext& sim = as_driver(context);
  sim.require_mesh("can_sample()");
  return std::ranges::all_of(points,
                             [&](const Point& x) { return locate(sim, x, sim.current_level()).level >= 0; });
}

void warn_if_crossed(Context& context, const std::vector<Point>& points, const std::string& name) {
  DriverContext& sim = as_driver(context);
  sim.require_mesh("warn_if_crossed()");
  std::set<int> levels;
  for (const Point& x : points) levels.insert(locate(sim, x, 0).level);
  levels.erase(-1);
  if (levels.size() > 1)
    sim.warn(fmt::format("the edge of level {} crosses {} at t = {:g}, which adds noise; widen that level, "
                         "or keep it clear",
                         *levels.rbegin(), name, sim.time()),
             "crossed " + name);
}

bool ready_to_extract(Context& context, const std::vector<Point>& points, int level,
                      const std::string& name) {
  DriverContext& sim = as_driver(context);
  sim.require_mesh("ready_to_extract()");
  warn_if_crossed(sim, points, name);
  if (can_sample(sim, points)) return true;
  sim.warn(fmt::format("level {} does not cover {}, so it is extracted less often", level, name));
  return false;
}

std::vector<double> sample(Context& context, const std::vector<Component>& components,
                           const std::vector<Point>& points, int order) {
  DriverContext& sim = as_driver(context);
  sim.require_fields("sample()");
  const TileProgram program(sim.schedule(), sim.settings(), /*routines=*/{}, variables_of(components));
  // Values are often wanted after every step, as for tracking. In mixed precision, the single-precision copy
  // of the fields has its ghost cells already, and is accurate enough unless it is differentiated.
  const bool from_floats = sim.config().mixed_precision && !program.reads_ghosts();
  const auto groups = local_groups(sim, points, order, from_floats);
  std::vector<double> values(points.size() * components.size());
  parallel_for(groups.size(), [&](std::size_t number) {
    const auto& group = groups[number];
    PointTile tile(program, sim.time(), sim.domain().spacing(group[0].level));
    for (int lane = 0; lane < std::ssize(group); ++lane) {
      tile.set_position(lane, points[group[lane].number]);
      load_lane(tile, lane, program, Neighbourhood(sim, group[lane], order, from_floats));
    }
    program.run(tile.tile());
    for (int lane = 0; lane < std::ssize(group); ++lane)
      for (std::size_t c = 0; c < components.size(); ++c)
        values[group[lane].number * components.size() + c] = tile.at(program.slot_of(components[c]), lane);
  });
  sim.allreduce_or_stop(values);
  return values;
}

std::vector<Jet> sample_jets(Context& context, const std::vector<Component>& components,
                             const std::vector<Point>& points, int order) {
  DriverContext& sim = as_driver(context);
  sim.require_fields("sample_jets()");
  sim.stop_unless_finite();
  if (std::ranges::any_of(components, [](const Component& c) { return !c.variable->evolved(); }))
    return derived_jets(sim, components, points, order);
  const auto groups = local_groups(sim, points, order, /*from_floats=*/false);
  std::vector<Jet> jets(points.size() * components.size());
  parallel_for(groups.size(), [&](std::size_t number) {
    const auto& group = groups[number];
    for (const Place& place : group) {
      const Neighbourhood around(sim, place, order, /*from_floats=*/false);
      for (std::size_t c = 0; c < components.size(); ++c)
        jets[place.number * components.size() + c] = around(components[c].stored());
    }
  });
  comm::allreduce_disjoint(
      {reinterpret_cast<double*>(jets.data()), jets.size() * (sizeof(Jet) / sizeof(double))});
  return jets;
}

}  // namespace nopal
