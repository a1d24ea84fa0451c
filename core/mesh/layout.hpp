// The boxes of one refinement level, and their distribution over the MPI ranks.
#pragma once

#include <memory>

#include "core/mesh/partition.hpp"

namespace nopal {

/// A part of a requested region, and the box of the layout that holds its data.
struct Overlap {
  int source = 0;  ///< The number of that box in the layout.
  Box box;         ///< The part, at its position in the region.
  Image image;     ///< The symmetry that maps the part into the source box.
};

/// Owns the list of a level's boxes, the assignment of each box to a rank, and an index for finding the boxes
/// in a region. It holds no field data. Every rank has a complete copy, so no method communicates.
///
/// A box that several ranks share is listed as its pieces, each of which is stored like a box of its own.
/// Whatever must not depend on the number of ranks, such as output or the order of a sum, goes by whole().
class Layout {
 public:
  Layout() = default;
  /// Sorts the boxes along a Morton (Z-order) curve, and gives each rank a stretch of the curve with nearly
  /// the same work. The boxes must be disjoint. Without a rule none is cut, and the work is that of its
  /// cells.
  Layout(Boxes boxes, int ranks, const CutRule& rule = {});

  [[nodiscard]] const Boxes& boxes() const { return boxes_; }
  [[nodiscard]] int size() const { return static_cast<int>(boxes_.size()); }
  [[nodiscard]] Index cells() const { return cells_; }
  /// A rank owns the boxes with first(rank) <= number < first(rank + 1).
  [[nodiscard]] int first(int rank) const { return first_[rank]; }
  [[nodiscard]] int owner(int box) const;
  [[nodiscard]] Boxes boxes_of(int rank) const {
    return {boxes_.begin() + first(rank), boxes_.begin() + first(rank + 1)};
  }

  /// The layout of the uncut boxes. Each belongs to the rank that has its lowest piece.
  [[nodiscard]] const Layout& whole() const { return whole_ ? *whole_ : *this; }
  /// The number in whole() of the box that a piece belongs to.
  [[nodiscard]] int whole_of(int piece) const { return whole_ ? whole_of_[piece] : piece; }
  /// The whole box of each of a rank's pieces.
  [[nodiscard]] Boxes wholes_of(int rank) const;
  /// Each of a rank's pieces, grown by `margin` except across cuts. Together they make up the grown
  /// box.
  [[nodiscard]] Boxes grown_pieces_of(int rank, Index margin) const;

  /// The load imbalance: the largest number of cells on a rank, divided by the mean.
  [[nodiscard]] double imbalance() const;

  /// The numbers of the boxes that intersect `region`, in ascending order.
  [[nodiscard]] std::vector<int> meeting(const Box& region) const;
  /// Finds the boxes that hold the cells of `region`, directly or through a symmetry or periodicity.
  [[nodiscard]] std::vector<Overlap> overlaps(const Domain& domain, int level, const Box& region) const;
  /// The cells of `region` that lie inside the whole domain, but in no box or image of a box.
  [[nodiscard]] Boxes uncovered(const Domain& domain, int level, const Box& region) const;

 private:
  /// For searching, space is divided into cubic buckets as wide as the widest box. Each box is listed under
  /// the bucket of its low corner.
  struct Entry {
    Cell bucket;  ///< The bucket's indices in the order z, y, x, so that sorting keeps rows along x together.
    int box;
  };

  void index(Boxes boxes, std::vector<int> first);

  std::shared_ptr<const Layout> whole_;  ///< It is null if no box is cut.
  std::vector<int> whole_of_;
  Boxes boxes_;
  Index cells_ = 0;
  std::vector<int> first_{0, 0};
  Index bucket_width_ = 1;
  Box bounds_;                  ///< The bounding box of all the boxes.
  std::vector<Entry> buckets_;  ///< Sorted by bucket.
};

}  // namespace nopal
