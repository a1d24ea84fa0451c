#include "scheduler/services/field_formula.hpp"

#include <omp.h>

#include "core/base/text.hpp"
#include "core/mesh/interpolant.hpp"
#include "scheduler/api/sampling.hpp"
#include "scheduler/kernel/selection.hpp"

namespace nopal {
namespace {

// The built-in names of a formula on cells and on surfaces. BuiltInValues holds their values in this order.
const std::vector<std::string> cell_names{"x", "y", "z", "r", "t", "dx", "level"};
const std::vector<std::string> surface_names{"x", "y", "z", "r", "t", "nx", "ny", "nz"};
using BuiltInValues = std::array<double, 8>;

// The elements of a Jet are numbered with its value first, then its first derivatives, and then its second
// derivatives. These are the numbers at which the derivatives start.
constexpr int first_d = 1, first_dd = 4;

double element(const Jet& jet, int index) {
  return index == 0         ? jet.value
         : index < first_dd ? jet.d[index - first_d]
                            : jet.dd.components[index - first_dd];
}

Aspect aspect_of(int index) { return index == 0 ? Aspect::value : index < first_dd ? Aspect::d : Aspect::dd; }

/// The number of the Jet's element that a suffix such as "xy" names, or 0 if the suffix is not a derivative.
int derivative_named(const std::string& suffix) {
  if (suffix.empty() || suffix.size() > 2 || suffix.find_first_not_of("xyz") != std::string::npos) return 0;
  return suffix.size() == 1 ? first_d + (suffix[0] - 'x')
                            : first_dd + Sym<double>::index(suffix[0] - 'x', suffix[1] - 'x');
}

/// Computes one component of a derived variable on the boxes of a sweep and stores it, so that finite
/// differences of it can be taken.
class StoredComponent {
 public:
  StoredComponent(const Context& sim, const Sweep& sweep, const Component& component)
      : domain_(sim.domain()), level_(sweep.level) {
    Boxes boxes(sweep.patches.size());
    for (const auto& [patch, box] : sweep.tiles) boxes[patch] = hull(boxes[patch], box);
    // Differences reach across a cut, as they would in the whole box, so a piece stores one plane beyond it.
    const Hierarchy& mesh = as_driver(sim).mesh();
    std::vector<Seam> seams;
    if (level_ < mesh.size() && &sweep.patches == &mesh[level_].patches)
      seams = seams_of(mesh[level_].layout, comm::rank(), 1);
    for (Seam& seam : seams) {
      Box& box = boxes[seam.patch];
      seam.sent = seam.sent & box;
      seam.received = box.with(2, seam.received.lo[2], seam.received.hi[2]);
      box = hull(box, seam.received);
    }
    memory_ = Buffer(volume(boxes));
    std::fill_n(memory_.data(), memory_.size(), 0);  // Interpolant's SIMD loads read past its stencil.
    double* next = memory_.data();
    for (const Box& box : boxes) {
      views_.push_back(View::rows(next, box, 1));
      next += box.volume();
    }
    const TileProgram program(as_driver(sim).schedule(), as_driver(sim).settings(), /*routines=*/{},
                              {component.variable});
    for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
      const auto& [patch, box] = sweep.tiles[number];
      store_slot(tile, box, program.slot_of(component), views_[patch], 0);
    });
    comm::Messages messages;
    for (const auto& [patch, rank, sent, received] : seams) {
      messages.send(std::span(views_[patch].at(sent.lo), sent.volume()), rank);
      messages.receive(std::span(views_[patch].at(received.lo), received.volume()), rank);
    }
  }

  /// The derivatives are those of a parabola through three cells in each direction, or fewer in a thin box.
  [[nodiscard]] Jet jet(std::size_t patch, const Cell& cell) const {
    const View& view = views_[patch];
    const Index points = std::min<Index>(3, std::ranges::min(view.box.hi - view.box.lo));
    return Interpolant(domain_, level_, domain_.centre(level_, cell), static_cast<int>(points), view.box)(
        view, 0);
  }

 private:
  const Domain& domain_;
  int level_;
  Buffer memory_;
  Views views_;
};

}  // namespace

FieldFormula::FieldFormula(const Context& sim, const std::string& text, On on)
    : sim_(as_driver(sim)), formula_(text) {
  for (const auto& name : formula_.names()) inputs_.push_back(resolve(name, on));
}

FieldFormula::Input FieldFormula::resolve(const std::string& name, On on) const {
  const auto& built_in = on == On::cells ? cell_names : surface_names;
  if (const auto found = std::ranges::find(built_in, name); found != built_in.end())
    return {{}, static_cast<int>(found - built_in.begin())};

  const auto underscore = name.rfind('_');
  const int derivative = underscore == std::string::npos ? 0 : derivative_named(name.substr(underscore + 1));
  const std::string field = derivative > 0 ? name.substr(0, underscore) : name;
  std::vector<Component> components;
  try {
    components = sim_.schedule().select({field});
  } catch (const InputError& error) {
    throw InputError(std::string(error.what()) +
                     " (a formula may use components, derivatives such as f_x and f_xy, pi, " +
                     join(built_in, ", ") + ")");
  }
  if (components.size() > 1)
    throw InputError("'" + field + "' is a tensor; name a component, such as " + components[0].name());
  return {components[0], derivative};
}

TileProgram FieldFormula::program() const {
  VariableList variables;
  TileProgram::Derivatives derivatives;
  for (const auto& [component, index] : inputs_) {
    if (component.variable == nullptr) continue;
    variables.push_back(component.variable);
    if (component.variable->evolved()) derivatives.emplace_back(component.variable, aspect_of(index));
  }
  return {sim_.schedule(), sim_.settings(), /*routines=*/{}, variables, /*evolution=*/false, derivatives};
}

bool FieldFormula::differentiates() const { return program().reads_ghosts() || differentiates_derived(); }

bool FieldFormula::differentiates_derived() const {
  return std::ranges::any_of(inputs_, [](const Input& input) {
    return input.component.variable != nullptr && !input.component.variable->evolved() && input.index > 0;
  });
}

Boxes FieldFormula::cells_above(const Sweep& sweep, double limit) const {
  // Each name in the formula takes its value from one of three places. A variable, or a derivative of an
  // evolved one, is in a slot of the tile (kernel/tile.hpp). A derivative of a derived variable comes from a
  // stored copy. A built-in name, such as x, has no variable, and is computed for each cell.
  const TileProgram tiles = program();
  std::map<std::string, StoredComponent> stored;
  std::vector<const StoredComponent*> store_of(inputs_.size());
  std::vector<int> slots(inputs_.size(), -1);
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const auto& [component, index] = inputs_[i];
    if (component.variable == nullptr) continue;
    if (index == 0) {
      slots[i] = tiles.slot_of(component);
    } else if (component.variable->evolved()) {
      slots[i] =
          tiles.slot_of(*component.variable, aspect_of(index)) +
          (index < first_dd ? 3 * component.index + index - first_d : 6 * component.index + index - first_dd);
    } else {
      store_of[i] = &stored.try_emplace(component.full_name(), sim_, sweep, component).first->second;
    }
  }

  std::vector<Formula> copies(omp_get_max_threads(), formula_);
  return select_cells(tiles, sweep, [&](std::size_t patch, const Cell& cell, const Real* vector, int lane) {
    Formula& formula = copies[omp_get_thread_num()];
    const Point x = vec([&](int d) -> double { return vector[Tile::position_slot + d][lane]; });
    const BuiltInValues built_in{x[0],
                                 x[1],
                                 x[2],
                                 length(x),
                                 sweep.time,
                                 tiles.spacing(sweep.level),
                                 static_cast<double>(sweep.level)};
    for (std::size_t i = 0; i < inputs_.size(); ++i)
      formula.inputs()[i] = slots[i] >= 0 ? vector[slots[i]][lane]
                            : store_of[i] != nullptr
                                ? element(store_of[i]->jet(patch, cell), inputs_[i].index)
                                : built_in[inputs_[i].index];
    return formula.evaluate()[0] > limit;
  });
}

std::vector<double> FieldFormula::values_on(Context& sim, const Surface& surface, int order) const {
  // A derived variable must be sampled separately at each point of the interpolation stencil, so its default
  // order is low.
  constexpr int derived_order = 4;
  const auto& points = surface.points;
  std::map<std::string, std::vector<Jet>> jets;
  std::vector<std::vector<double>> columns;
  for (const auto& [component, index] : inputs_) {
    auto& column = columns.emplace_back();
    if (component.variable == nullptr) continue;
    if (index == 0) {
      column = sample(sim, {component}, points, order);
      continue;
    }
    auto& known = jets[component.full_name()];
    if (known.empty())
      known = sample_jets(sim, {component}, points,
                          component.variable->evolved() || order > 0 ? order : derived_order);
    for (const Jet& jet : known) column.push_back(element(jet, index));
  }

  Formula formula(formula_);
  std::vector<double> values;
  for (std::size_t n = 0; n < points.size(); ++n) {
    const Point &x = points[n], &normal = surface.normals[n];
    const BuiltInValues built_in{x[0], x[1], x[2], length(x), sim.time(), normal[0], normal[1], normal[2]};
    for (std::size_t i = 0; i < inputs_.size(); ++i)
      formula.inputs()[i] = columns[i].empty() ? built_in[inputs_[i].index] : columns[i][n];
    values.push_back(formula.evaluate()[0]);
  }
  return values;
}

}  // namespace nopal
