// Seeded boxes and domains for property tests.
#pragma once

#include <random>
#include <set>

#include "core/mesh/domain.hpp"

namespace nopal::test {

class RandomBoxes {
 public:
  explicit RandomBoxes(unsigned seed) : engine_(seed) {}

  Index between(Index low, Index high) { return std::uniform_int_distribution<Index>(low, high)(engine_); }
  double real() { return std::uniform_real_distribution<double>(-1, 1)(engine_); }
  Cell cell(Index low, Index high) {
    return vec([&](int) { return between(low, high); });
  }
  Box box(Index low, Index high, Index widest) {
    const Cell corner = cell(low, high);
    return {corner, corner + cell(1, widest)};
  }

  /// With any mix of faces. Mirrors and the axis of rotation pass through the origin.
  Domain domain(Index cells, bool may_be_periodic = true) {
    Domain domain{{}, {cells, cells, cells}, 1.0 / static_cast<double>(cells), {}};
    const bool turned = between(0, 4) == 0;
    for (int d = 0; d < 3; ++d) {
      const Face low = turned && d < 2 ? (d == 0 ? Face::rotation : Face::outer)
                                       : std::array{Face::outer, Face::mirror,
                                                    Face::periodic}[between(0, may_be_periodic ? 2 : 1)];
      domain.faces[d] = {low, low == Face::periodic ? low : Face::outer};
      domain.origin[d] = low == Face::mirror || low == Face::rotation ? 0 : -0.5;
    }
    return domain;
  }

 private:
  std::mt19937 engine_;
};

/// Counts a cell as often as boxes hold it.
inline std::multiset<Cell> cells_of(const Boxes& boxes) {
  std::multiset<Cell> cells;
  for (const Box& box : boxes) for_each_cell(box, [&](const Cell& cell) { cells.insert(cell); });
  return cells;
}

}  // namespace nopal::test
