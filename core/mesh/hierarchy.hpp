// The levels of the mesh, with their data and the operators between them. It knows nothing of time.
#pragma once

#include <tuple>

#include "core/mesh/ghost_exchange.hpp"
#include "core/mesh/prolongation.hpp"
#include "core/mesh/restriction.hpp"

namespace nopal {

/// One refinement level, with this rank's share of its data.
struct Level {
  Layout layout;      ///< The boxes of all ranks.
  Boxes local_boxes;  ///< This rank's boxes, and its pieces of shared ones.
  Buffer memory;
  Views patches;      ///< The fields on each of the local boxes.
  CopyPlan exchange;  ///< Fills the ghost cells that the level has itself, or through a symmetry.
  RemoteGhosts remote_ghosts;
  Prolongation prolongation;  ///< Fills the ghost cells that only the coarser level has.
  Restriction restriction;    ///< Overwrites the cells of the coarser level that this one covers.

  // In mixed precision the steps read a copy of the fields in floats, and `prolongation` stays unused.
  Buffer single_memory;
  BasicViews<float> single_patches;
  BasicProlongation<float> single_prolongation;

  /// The patches of doubles or of floats.
  template <class T>
  [[nodiscard]] const BasicViews<T>& patches_of() const {
    return std::get<const BasicViews<T>&>(std::tie(patches, single_patches));
  }
  /// The prolongation of doubles or of floats.
  template <class T>
  [[nodiscard]] BasicProlongation<T>& prolongation_of() {
    return std::get<BasicProlongation<T>&>(std::tie(prolongation, single_prolongation));
  }
};

/// The boxes into which level 0 is cut.
Boxes base_boxes(const MeshConfig& config);
/// Whether each box of level 0 can be restricted onto a grid of twice the spacing.
bool base_can_be_halved(const MeshConfig& config);

/// It owns the fields of all levels. Level 0 covers the stored part of the domain, and each finer level has
/// half the spacing and lies inside the one before. Every member that changes something must be called on all
/// ranks.
class Hierarchy {
 public:
  /// A level keeps snapshots of the coarser one near its edge: at the start of the coarse step, at the inputs
  /// of three Runge-Kutta stages, and at its end.
  static constexpr int coarse_snapshots = 5;

  /// The configuration must outlive the hierarchy. With `floats`, each level has the copy that mixed
  /// precision reads.
  explicit Hierarchy(const MeshConfig& config, bool floats = false) : config_(config), has_floats_(floats) {}

  [[nodiscard]] const MeshConfig& config() const { return config_; }
  /// The number of levels that exist now.
  [[nodiscard]] int size() const { return static_cast<int>(levels_.size()); }
  [[nodiscard]] const Level& operator[](int level) const { return levels_[level]; }
  [[nodiscard]] Level& operator[](int level) { return levels_[level]; }
  /// The cells of all levels and ranks, without ghost cells.
  [[nodiscard]] Index cells() const;
  [[nodiscard]] std::vector<Layout> layouts() const;

  enum class Contents { unset, transferred };
  /// Gives new boxes to `first` and the finer levels, and drops the levels beyond. Transferred contents
  /// come from the old level where it was, and from the coarser one elsewhere. Returns the levels
  /// whose boxes changed.
  std::vector<int> replace(int first, const std::vector<Boxes>& boxes, Contents contents);
  /// The same in two steps, between which a caller can examine the layouts. lay_out() returns those of all
  /// levels.
  [[nodiscard]] std::vector<Layout> lay_out(int first, const std::vector<Boxes>& boxes) const;
  std::vector<int> adopt(std::vector<Layout> layouts, Contents contents);

  /// Fills the ghost cells of patches that are shaped like a level's, except beyond outer faces. Those at the
  /// level's edge are prolonged from the weighted sum of the first `terms` snapshots of the coarser level. T
  /// must be float if the hierarchy has floats, and double otherwise.
  template <class T = double>
  void fill_ghosts(int level, const BasicViews<T>& patches, int terms, const Weights& weights);
  /// The same, but the ghost cells that come from other ranks are filled only by finish() of the result.
  template <class T>
  [[nodiscard]] GhostExchange<T> start_ghosts(int level, const BasicViews<T>& patches, int terms,
                                              const Weights& weights);
  /// Overwrites the cells of the coarser level that this one covers. All its ghosts must be filled.
  template <class T = double>
  void restrict_from(int level);
  /// In mixed precision: fills all ghost cells of the doubles, given that those of the floats are filled.
  void fill_double_ghosts(int level);

  /// The parts of a box of a level that the finer level covers, and the parts that it leaves.
  [[nodiscard]] Boxes covered(int level, const Box& box) const;
  [[nodiscard]] Boxes exposed(int level, const Box& box) const { return subtract(box, covered(level, box)); }

 private:
  [[nodiscard]] Level make_level(int level, Layout layout) const;
  void transfer(int level, Level& fresh) const;
  void connect_to_coarser(int level);

  const MeshConfig& config_;
  bool has_floats_;
  std::vector<Level> levels_;
  Buffer restricted_;
};

}  // namespace nopal
