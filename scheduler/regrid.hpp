// What drivers (bin regrid) and criteria (bin tag) work with.
#pragma once

#include "core/mesh/layout.hpp"
#include "core/mesh/tags.hpp"
#include "scheduler/simulation.hpp"

namespace nopal {

struct Sweep;

/// The cells of a sweep in which a scalar exceeds `limit`.
Boxes cells_above(const Simulation& sim, const Sweep& sweep, const Variable& variable, double limit);

/// The mesh that is tagged: the stored one, or initial data that are made on demand.
struct TagSource {
  std::function<const Layout&(int level)> layout;
  /// The cells of this rank's part of a level in which a scalar exceeds a limit; none if the level does not
  /// exist.
  std::function<Boxes(int level, const Variable&, double limit)> above;
};

TagSource stored_source(Simulation& sim);

/// The tags of one level. Regions can be tagged on a level that does not exist yet.
class Tagger : public Tags {
 public:
  Tagger(Simulation& sim, const TagSource& source, int level)
      : Tags(sim.config(), level), sim_(sim), source_(source) {}

  double threshold = 0;  ///< The user's, for this level.
  Index buffer = 0;      ///< Cells that are added around those that data select.

  /// Runs the routines of bin tag that have this criterion.
  void apply(const std::string& criterion);
  /// Tags the cells where a scalar exceeds `limit`.
  void add_where_above(const Variable& variable, double limit);

 private:
  Simulation& sim_;
  const TagSource& source_;
};

/// New boxes for level `first` and all finer ones.
struct Proposal {
  int first = 0;
  std::vector<Boxes> boxes;
};

struct Regrid {
  /// The coarsest level, if any, whose interval is up: `every[level]` of its steps, or never if that is
  /// 0. The last element serves for the finer levels. While the initial hierarchy is built it is level 0.
  [[nodiscard]] std::optional<int> due(const std::vector<int>& every) const;
  /// Asks for the levels finer than `base` to be rebuilt from tags.
  void refine(int base, double fill_ratio, const std::function<void(Tagger&)>& tag);

  Simulation& sim;
  const TagSource& source;
  bool initial = false;
  std::optional<Proposal> proposal;
};

/// Runs bin regrid.
std::optional<Proposal> propose_boxes(Simulation& sim, const TagSource& source, bool initial);

/// The element of a list with one value a level, in which the last value serves for the finer levels.
template <class T>
T for_level(const std::vector<T>& values, int level) {
  return values.empty() ? T{} : values[std::min<std::size_t>(level, values.size() - 1)];
}

}  // namespace nopal
