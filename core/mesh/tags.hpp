// The cells of one level that should be refined.
#pragma once

#include <functional>

#include "core/mesh/mesh_config.hpp"

namespace nopal {

/// Kept as the blocks of the finer level that hold a tagged cell. Regions may be given anywhere in
/// the whole domain: symmetries bring them to the stored part.
class Tags {
 public:
  /// In one region. Every rank holds all the tags.
  static constexpr double most_blocks = 0x1p25;

  Tags(const MeshConfig& config, int level) : config_(config), level_(level) {}

  [[nodiscard]] int level() const { return level_; }
  /// The level's cells across one block.
  [[nodiscard]] Index block_width() const { return config_.block_factor / 2; }

  void add(const Box& cells);
  /// The cells whose centres lie inside.
  void add_cube(const Point& centre, double half_width);
  void add_ball(Point centre, double radius);

  /// Of a block in the stored part, by its centre and half its width.
  using BlockTest = std::function<bool(const Point&, double)>;
  /// Drops the blocks that pass the test. No box may then cover one, unless it is tagged anew.
  void forbid(BlockTest test);
  /// Whether a box of blocks holds no forbidden one. Follows blocks().
  [[nodiscard]] bool allows(const Box& blocks) const;

  void unite(const Tags& other) { blocks_.insert(blocks_.end(), other.blocks_.begin(), other.blocks_.end()); }
  /// Unites the ranks' tags; for those that each rank makes from its own data. Collective.
  void share();
  /// Sorted and distinct.
  [[nodiscard]] const std::vector<Cell>& blocks();

 private:
  [[nodiscard]] Box clip(Box cells) const;
  [[nodiscard]] bool is_forbidden(const Cell& block) const;

  const MeshConfig& config_;
  int level_;
  std::vector<Cell> blocks_;
  std::size_t distinct_ = 0;
  std::vector<BlockTest> forbidding_;
};

}  // namespace nopal
