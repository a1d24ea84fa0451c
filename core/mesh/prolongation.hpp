// Prolongation: interpolation from a coarse level onto regions of the next finer one, in time and space.
#pragma once

#include "core/math/lagrange.hpp"
#include "core/mesh/copy_plan.hpp"

namespace nopal {

/// In space it is Lagrange interpolation through order + 1 coarse cells, along one direction after the other.
/// The stencil is centred on the fine cell's parent, or is one-sided at an outer face. In time it is a
/// weighted sum of snapshots of the coarse level, with weights that the caller supplies.
///
/// A region of ghost cells is a thin slab, and its stencils reach far beyond it across that thin direction.
/// So record() interpolates across it at once, which makes the snapshots small. fill() then sums the
/// snapshots, and interpolates along the other two directions. For example, at sixth order a region of 4 × 32
/// × 32 fine cells reads 8 × 22 × 22 coarse ones, and its snapshot is 22 slices along z of 4 × 22 numbers
/// each. T is double or float.
template <class T>
class BasicProlongation {
 public:
  BasicProlongation() = default;
  /// Plans the interpolation onto `regions` of the fine patches, but allocates nothing. The configuration
  /// must outlive it. With `limits`, only the cells within limits[region.patch] are filled. They get the bits
  /// that they would have without a limit, although the order of the sums depends on a region's shape.
  BasicProlongation(const MeshConfig& config, int fine_level, const std::vector<PatchRegion>& regions,
                    const Boxes& limits = {});

  /// The numbers in one snapshot.
  [[nodiscard]] Index snapshot_size() const { return snapshot_size_; }
  /// The coarse cells that each region needs, and the boxes that hold them.
  [[nodiscard]] CopyList copies_from(const Layout& coarse) const;
  /// Plans the messages from the coarse level, and allocates so many snapshots. Collective.
  void connect(const Layout& coarse, int snapshots);

  /// Takes a snapshot of the coarse level. Collective.
  void record(int snapshot, const BasicViews<T>& coarse);
  /// The same in two halves, between which the messages travel and the coarse cells must stay unchanged.
  void start_recording(const BasicViews<T>& coarse, comm::Messages& messages) {
    plan_.start(coarse, messages);
  }
  void finish_recording(int snapshot, const BasicViews<T>& coarse, comm::Messages& messages);
  /// Fills the regions from the weighted sum of the first `terms` snapshots.
  void fill(const BasicViews<T>& fine, int terms, const Weights& weights) const;

 private:
  /// Fine cell i is the sum of weights[k] times coarse cell first + k.
  struct Stencil {
    Index first;
    const Weights* weights;
  };
  /// The coarse cells along x that one vector of fine cells reads.
  struct Span {
    Index first;
    int terms;
  };
  /// A box of fine cells to fill. All its intermediate arrays have the patches' order, [z][y][component][x].
  struct Region {
    std::size_t patch = 0;
    Box fine;
    Box coarse;        ///< The coarse cells that its stencils read.
    int thin = 0;      ///< The direction in which it has the fewest cells.
    int slow = 0;      ///< Snapshots are cut into slices across this direction, which is not x or `thin`.
    Box slice;         ///< One such slice, in fine cells along `thin` and in coarse ones otherwise.
    Index offset = 0;  ///< Where its slices start within a snapshot.
    std::vector<Span> spans;   ///< One for each vector of fine cells along x.
    std::vector<T> x_weights;  ///< For each span and each of its coarse cells, a vector of weights.
  };

  [[nodiscard]] Stencil stencil(int d, Index i) const;
  [[nodiscard]] Index components() const { return std::ssize(parities_); }
  /// The numbers in a slice, rounded up to a multiple of eight.
  [[nodiscard]] Index slice_size(const Region& region) const;
  void weigh_along_x(Region& region) const;
  /// Interpolates along direction d. Unless that is x, both views must be packed without padding, and be one
  /// cell thick in the direction that is neither x nor d.
  void interpolate(const Region& region, int d, const BasicView<T>& from, const BasicView<T>& to) const;
  void record(std::size_t number, const BasicViews<T>& coarse, T* snapshot, Buffer& scratch) const;
  void fill(const Region& region, const BasicView<T>& fine, int terms, const Weights& weights,
            Buffer& scratch) const;

  const MeshConfig* config_ = nullptr;
  int coarse_level_ = 0;
  Parities parities_;
  int points_ = 0;    ///< The coarse cells in a stencil.
  Box coarse_reach_;  ///< The coarse cells that have values, with their images under the symmetries.
  std::vector<Weights> weights_;  ///< For each position that a fine cell can have within its stencil.
  std::vector<Region> regions_;
  CopyPlan plan_;
  Index snapshot_size_ = 0;
  Buffer snapshots_;
};

using Prolongation = BasicProlongation<double>;

/// The prolongation onto those ghost cells of a rank's pieces that lie beyond the edge of their level.
template <class T>
BasicProlongation<T> edge_prolongation(const MeshConfig& config, int level, const Layout& layout, int rank) {
  return {config, level, missing_from(layout, config.domain, level, layout.wholes_of(rank), config.ghosts()),
          layout.grown_pieces_of(rank, config.ghosts())};
}

}  // namespace nopal
