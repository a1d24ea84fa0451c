// The cells of one level that should be refined.
#pragma once

#include <functional>

#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// The set of cells of one level that are tagged for refinement. The finer level is built from blocks, which
/// are cubes of `block_factor` of its cells on a side, so this class stores the blocks that contain a tagged
/// cell, as runs (runs.hpp). A region may be given anywhere in the whole domain; the symmetries map it into
/// the stored part.
class Tags {
 public:
  /// The most blocks that one region may hold, because every rank stores all the tags. Adding a larger region
  /// throws an InputError.
  static constexpr double most_blocks = 0x1p25;

  /// Starts with no tags. `config` must outlive this object.
  Tags(const MeshConfig& config, int level) : config_(config), level_(level) {}

  /// The level whose cells are tagged. The new boxes are on the next finer level.
  [[nodiscard]] int level() const { return level_; }
  /// The width of a block, in cells of the tagged level.
  [[nodiscard]] Index block_width() const { return config_.block_factor / 2; }

  /// Tags a box of cells of this level.
  void add(const Box& cells);
  /// Tags the cells whose centres lie inside the cube.
  void add_cube(const Point& centre, double half_width);
  /// Tags the cells whose centres lie inside the ball.
  void add_ball(Point centre, double radius);

  /// A test of a block in the stored part, which is given the block's centre and half width in coordinates.
  using BlockTest = std::function<bool(const Point&, double)>;
  /// Removes the tags of the blocks for which `test` is true. No new box may cover such a block, unless it is
  /// tagged again later.
  void forbid(BlockTest test);
  /// Whether a box, in block indices, is free of forbidden blocks. Call runs() after the last change to the
  /// tags and before this, because it needs them sorted.
  [[nodiscard]] bool allows(const Box& blocks) const;

  /// Adds the tags of `other`, which must be for the same level.
  void unite(const Tags& other) { runs_.insert(runs_.end(), other.runs_.begin(), other.runs_.end()); }
  /// Gives every rank the tags of all ranks. It is needed after each rank has tagged from its own data.
  /// Collective.
  void share();
  /// Normalises the runs of tagged blocks, and returns them.
  const Boxes& runs();
  /// The indices of the tagged blocks, in ascending order.
  [[nodiscard]] const std::vector<Cell>& blocks();

 private:
  /// Clips a region to the whole domain, and enforces most_blocks.
  [[nodiscard]] Box clip(Box cells) const;
  [[nodiscard]] bool is_forbidden(const Cell& block) const;

  const MeshConfig& config_;
  int level_;
  Boxes runs_;
  std::size_t distinct_ = 0;  ///< The number of runs when they were last normalised.
  std::vector<Cell> blocks_;  ///< The last result of blocks().
  std::vector<BlockTest> forbidden_tests_;
};

}  // namespace nopal
