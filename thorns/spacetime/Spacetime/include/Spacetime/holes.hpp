// Where horizons are to be expected, from the punctures alone.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/math/tensor.hpp"

namespace nopal::spacetime {

/// In the moving-puncture gauge a horizon settles at a coordinate radius near the hole's mass.
struct Hole {
  Point centre;
  double mass = 0;
  std::size_t first = 0;  ///< Its puncture, or the two of a pair.
  std::size_t second = 0;
};

/// One for each puncture, and one at the centre of mass of each pair that is closer than its mass plus
/// `margin`.
inline std::vector<Hole> expected_holes(const std::vector<Point>& x, const std::vector<double>& m,
                                        double margin) {
  std::vector<Hole> holes;
  for (std::size_t i = 0; i < x.size() && i < m.size(); ++i) {
    holes.push_back({x[i], m[i], i, i});
    for (std::size_t j = 0; j < i; ++j) {
      const double total = m[i] + m[j];
      if (length(x[i] - x[j]) < total + margin)
        holes.push_back({1 / total * (m[i] * x[i] + m[j] * x[j]), total, j, i});
    }
  }
  return holes;
}

/// Whether there are several punctures, and all are closer to the first than this coordinate distance.
inline bool are_within(const std::vector<Point>& x, double distance) {
  return x.size() > 1 &&
         std::ranges::all_of(x, [&](const Point& other) { return length(other - x[0]) < distance; });
}

/// Whether several punctures have all come within a fifth of their mass of each other, deep inside one
/// horizon.
inline bool have_merged(const std::vector<Point>& x, const std::vector<double>& m) {
  return are_within(x, 0.2 * std::accumulate(m.begin(), m.end(), 0.0));
}

}  // namespace nopal::spacetime
