// What is kept of each horizon from one find to the next, and in checkpoints.
#pragma once

#include "shape.hpp"

namespace nopal::horizon_finder {

/// The first ones belong to the punctures. The others follow in the order in which they were found.
struct Horizon {
  enum class Status {
    sought,   ///< Never found yet.
    found,    ///< At the last find.
    lost,     ///< Not at the last find.
    absorbed  ///< Lost twice inside another, and no longer sought.
  };

  [[nodiscard]] bool has_surface() const { return status == Status::found || status == Status::lost; }

  Status status = Status::sought;
  int parent = -1;  ///< The horizon that it has merged into.
  // All that follows is as it was last found.
  double time = 0;
  double mass = 0;
  Point spin{};
  double largest_radius = 0;
  Point centroid{};
  Point anchor{};  ///< Where its puncture was.
  Shape shape;
};

std::vector<double> pack(const std::vector<Horizon>& horizons);
std::vector<Horizon> unpack(const std::vector<double>& numbers);

/// Where a horizon is expected now: one of a puncture moves with it.
inline Point expected_centre(const std::vector<Horizon>& horizons, std::size_t i,
                             const std::vector<Point>& punctures) {
  if (i >= punctures.size()) return horizons[i].centroid;
  return i < horizons.size() && horizons[i].has_surface()
             ? punctures[i] + (horizons[i].centroid - horizons[i].anchor)
             : punctures[i];
}

}  // namespace nopal::horizon_finder
