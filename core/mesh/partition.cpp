#include "core/mesh/partition.hpp"

#include <numeric>

namespace nopal {
namespace {

// The time to fill a ghost cell, over that of a cell-step, as measured on the binaries of parfiles/.
constexpr double ghost_cost = 0.35;
/// The same for a ghost cell beside a cut, which arrives as part of a whole plane.
constexpr double cut_ghost_cost = 0.1;
constexpr double worthwhile_gain = 0.02;

/// A place in the sequence of boxes: so many planes above the bottom of a box.
struct Place {
  int box = 0;
  Index planes = 0;
  friend bool operator==(const Place&, const Place&) = default;
};

/// The places at which the ranks' stretches begin, followed by the end, and a bound on the work of each.
struct Stretches {
  std::vector<Place> starts;
  double limit = 0;
};

class Sequence {
 public:
  Sequence(const Boxes& boxes, const CutRule& rule) : boxes_(boxes), rule_(rule) {
    for (const Box& box : boxes)
      work_before_.push_back(work_before_.back() + work_on(box, box.grown(rule.ghosts)));
  }

  /// Finds by bisection the least limit under which `ranks` stretches reach the end.
  [[nodiscard]] Stretches balance(int ranks, bool may_cut) const {
    const Place end{static_cast<int>(boxes_.size()), 0};
    Stretches best{{{}, end}, work_before_.back()};
    for (double low = best.limit / ranks - 1; ranks > 1 && best.limit - low > 0.01 + 1e-9 * low;) {
      Stretches trial{{{}}, std::midpoint(low, best.limit)};
      for (int rank = 0; rank < ranks && trial.starts.back() != end; ++rank)
        trial.starts.push_back(furthest(trial.starts.back(), trial.limit, may_cut));
      if (trial.starts.back() == end) {
        best = std::move(trial);
      } else {
        low = trial.limit;
      }
    }
    return best;
  }

 private:
  [[nodiscard]] double plane_work(int box) const {
    return (work_before_[box + 1] - work_before_[box]) / static_cast<double>(boxes_[box].width(2));
  }
  /// What a cut adds to the work of the rank on either side of it.
  [[nodiscard]] double cut_work(int box) const {
    return cut_ghost_cost *
           static_cast<double>(boxes_[box].grown(rule_.ghosts).with(2, 0, rule_.ghosts).volume());
  }

  /// The end of the longest stretch from `start` whose work is within the limit.
  [[nodiscard]] Place furthest(const Place& start, double limit, bool may_cut) const {
    double reach = work_before_[start.box] + limit;
    if (start.planes > 0)
      reach += static_cast<double>(start.planes) * plane_work(start.box) - cut_work(start.box);
    const auto last =
        static_cast<int>(std::ranges::upper_bound(work_before_, reach) - work_before_.begin()) - 1;
    const Place whole = last > start.box ? Place{last, 0} : start;
    if (!may_cut || last < start.box || last == std::ssize(boxes_)) return whole;

    const Box& box = boxes_[last];
    const auto affordable =
        static_cast<Index>((reach - work_before_[last] - cut_work(last)) / plane_work(last));
    // Restriction needs the two fine cells of a coarse one in the same piece, so the index is even.
    const Index cut =
        2 * floor_div(std::min({box.lo[2] + affordable, box.hi[2] - rule_.ghosts, rule_.highest}), 2);
    const bool allowed = cut >= std::max(box.lo[2] + whole.planes + rule_.ghosts, rule_.lowest);
    return allowed ? Place{last, cut - box.lo[2]} : whole;
  }

  const Boxes& boxes_;
  CutRule rule_;
  std::vector<double> work_before_{0};  ///< That of all earlier boxes, for each box and for the end.
};

}  // namespace

double work_on(const Box& box, const Box& with_ghosts) {
  return static_cast<double>(box.volume()) +
         ghost_cost * static_cast<double>(with_ghosts.volume() - box.volume());
}

CutRule CutRule::of(const MeshConfig& config, int level) {
  if (!config.cut_boxes) return {config.ghosts()};
  // The outer boundary conditions read this far into the piece that they are applied to.
  const auto margin = [&](int side) { return config.domain.is_outer(2, side) ? 2 * config.ghosts() : 0; };
  const Box all = config.domain.box(level);
  return {config.ghosts(), all.lo[2] + margin(0), all.hi[2] - margin(1)};
}

Partition partition(const Boxes& boxes, int ranks, const CutRule& rule) {
  const Sequence sequence(boxes, rule);
  Stretches stretches = sequence.balance(ranks, /*may_cut=*/false);
  if (Stretches cut = sequence.balance(ranks, /*may_cut=*/true);
      cut.limit < (1 - worthwhile_gain) * stretches.limit)
    stretches = std::move(cut);

  Partition result;
  std::vector<int> first_of_stretch{0};
  for (std::size_t i = 0; i + 1 < stretches.starts.size(); ++i) {
    const Place start = stretches.starts[i], end = stretches.starts[i + 1];
    for (int number = start.box; number < end.box + (end.planes > 0 ? 1 : 0); ++number) {
      const Box& box = boxes[number];
      result.pieces.push_back(box.with(2, box.lo[2] + (number == start.box ? start.planes : 0),
                                       number == end.box ? box.lo[2] + end.planes : box.hi[2]));
      result.box_of.push_back(number);
    }
    first_of_stretch.push_back(static_cast<int>(result.pieces.size()));
  }
  const Index used = std::ssize(first_of_stretch) - 1;
  for (Index rank = 0; rank <= ranks; ++rank)
    result.first.push_back(first_of_stretch[ceil_div(rank * used, ranks)]);
  return result;
}

}  // namespace nopal
