// Chooses the outer boundary condition of each component on each face, hands the functions of conditions.hpp
// to the time stepper, and checks that the grid suits them.
#include <fmt/format.h>

#include "Boundary/interface.hpp"
#include "conditions.hpp"

namespace nopal::boundary {
namespace {

const std::map<std::string, Condition> condition_named{{"periodic", Condition::none},
                                                       {"sommerfeld", Condition::sommerfeld},
                                                       {"static", Condition::fixed},
                                                       {"extrapolate0", Condition::extrapolate0},
                                                       {"extrapolate1", Condition::extrapolate1}};

/// Returns the conditions of each stored component. Refuses a list that names a derived variable, or a
/// component that another list names.
std::vector<FaceConditions> conditions(DriverContext& sim, const Parameters& p,
                                       const std::vector<std::string>& by_face) {
  FaceConditions common{};
  // `by_face` has one word for all faces, or six in the order low x, high x, low y and so on.
  for (std::size_t face = 0; face < 6 && !by_face.empty(); ++face)
    common[face / 2][face % 2] = condition_named.at(by_face[face % by_face.size()]);
  std::vector<FaceConditions> all(sim.variables().stored().size(), common);
  std::set<Index> listed;
  for (const auto& [word, names] : {std::pair{"sommerfeld", &p.sommerfeld_variables},
                                    {"static", &p.static_variables},
                                    {"extrapolate0", &p.extrapolate0_variables},
                                    {"extrapolate1", &p.extrapolate1_variables}}) {
    const Condition condition = condition_named.at(word);
    sim.reject_if_throws(fmt::format("Boundary::{}_variables", word), [&, &list = *names] {
      for (const Component& c : sim.schedule().select(list)) {
        if (!c.variable->evolved())
          throw InputError(c.name() + " is not evolved, so it needs no boundary condition");
        if (!listed.insert(c.stored()).second)
          throw InputError(c.name() + " is listed for another condition too");
        all[c.stored()].fill({condition, condition});
      }
    });
  }
  return all;
}

}  // namespace

void choose_conditions(const ChooseConditions& in) {
  in.work.conditions = conditions(in.sim, in.param, in.boundary);
  const auto& all = in.work.conditions;
  in.settings.outer_condition = [all, speed = in.param.speed](const BoundaryCells& cells) {
    set_boundary_rhs(cells, all, speed);
  };
  const auto any_extrapolates = [](const FaceConditions& faces) {
    return std::ranges::any_of(faces,
                               [](const auto& sides) { return std::ranges::any_of(sides, extrapolates); });
  };
  if (std::ranges::none_of(all, any_extrapolates)) return;
  in.settings.outer_values = [all](const MeshConfig& config, int level, const View& patch,
                                   const std::vector<Component>& components) {
    for (const Component& c : components) extrapolate(config, level, patch, c.stored(), all[c.stored()]);
  };
}

void check_faces(const CheckFaces& in) {
  const MeshConfig& config = in.sim.config();
  const Domain& domain = config.domain;
  bool origin_too_close = false, extrapolating = false;
  for (const FaceConditions& faces : in.work.conditions) {
    for (int d = 0; d < 3; ++d) {
      for (int side = 0; side < 2; ++side) {
        const Condition condition = domain.is_outer(d, side) ? faces[d][side] : Condition::none;
        extrapolating |= extrapolates(condition);
        if (condition != Condition::sommerfeld && condition != Condition::extrapolate1) continue;
        // The condition acts on the outermost ghosts() cells, and linear extrapolation reads two more. The
        // origin must lie further inside than all of these.
        const Index depth = config.ghosts() + (condition == Condition::extrapolate1 ? 2 : 0);
        origin_too_close |= side == 0 ? domain.centre(0, d, depth - 1) >= 0
                                      : domain.centre(0, d, domain.cells[d] - depth) <= 0;
      }
    }
  }
  if (origin_too_close)
    in.sim.reject("Grid::xyz_min",
                  "the boundary conditions measure the radius from the origin, so the origin must lie "
                  "several cells inside every sommerfeld and extrapolate1 face; give the whole domain, and "
                  "any symmetry in Grid::mirror");
  if (!extrapolating) return;

  // A box must hold the boundary cells, and the two interior cells that they are extrapolated from.
  const Index min_width = config.ghosts() + 2;
  const auto too_thin = [&](const Box& box) { return std::ranges::min(box.hi - box.lo) < min_width; };
  if (config.block_factor < min_width || std::ranges::any_of(base_boxes(config), too_thin))
    in.sim.reject(
        "Grid::block_factor",
        fmt::format("extrapolation needs boxes at least {} cells wide; raise this, or Grid::max_box_size",
                    min_width));
  if (std::ranges::min(domain.cells) < min_width + config.ghosts())
    in.sim.reject("Grid::dx", fmt::format("extrapolation needs at least {} cells in each direction",
                                          min_width + config.ghosts()));
}

}  // namespace nopal::boundary
