// The boxes of one level and the ranks that own them. Every rank holds all of it.
#pragma once

#include "core/mesh/domain.hpp"

namespace nopal {

/// Part of a region, found in box number `source`.
struct Overlap {
  int source = 0;
  Box box;  ///< In the region's cells; image(box) lies in the source.
  Image image;
};

class Layout {
 public:
  Layout() = default;
  /// Orders disjoint boxes along a Morton curve, and cuts the curve into `ranks` parts of near-equal cost.
  Layout(Boxes boxes, int ranks);

  [[nodiscard]] const Boxes& boxes() const { return boxes_; }
  [[nodiscard]] int size() const { return static_cast<int>(boxes_.size()); }
  [[nodiscard]] Index cells() const { return cells_; }
  /// A rank owns the boxes from first(rank) to first(rank + 1).
  [[nodiscard]] int first(int rank) const { return first_[rank]; }
  [[nodiscard]] int owner(int box) const;
  [[nodiscard]] Boxes boxes_of(int rank) const {
    return {boxes_.begin() + first(rank), boxes_.begin() + first(rank + 1)};
  }
  /// The cells of the busiest rank over those of the average one.
  [[nodiscard]] double imbalance() const;

  /// The numbers of the boxes that meet `region`, ascending.
  [[nodiscard]] std::vector<int> meeting(const Box& region) const;
  /// Where the cells of `region` are found, through the domain's symmetries too.
  [[nodiscard]] std::vector<Overlap> overlaps(const Domain& domain, int level, const Box& region) const;
  /// The cells of `region`, short of outer faces, that are found nowhere.
  [[nodiscard]] Boxes uncovered(const Domain& domain, int level, const Box& region) const;

 private:
  struct Entry {
    Cell bin;  ///< Of the box's low corner, as z, y, x.
    int box;
  };

  Boxes boxes_;
  Index cells_ = 0;
  std::vector<int> first_{0, 0};
  Index bin_width_ = 1;
  Box bounds_;
  std::vector<Entry> bins_;  ///< Sorted.
};

}  // namespace nopal
