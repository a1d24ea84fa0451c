#pragma once

#include <optional>

#include "request.hpp"

namespace nopal::two_punctures {

/// From the solver's coordinates, where the holes are at x = ±b, to the grid's.
struct Frame {
  /// The grid's axis for one of the solver's, and the other way round.
  [[nodiscard]] int axis(int d) const { return swap_xz ? 2 - d : d; }
  template <class T>
  [[nodiscard]] Vec<T> turned(const Vec<T>& v) const {
    return vec([&](int d) { return v[axis(d)]; });
  }
  [[nodiscard]] Point position(const Binary& binary, int hole) const {
    return midpoint + turned(Point{hole == 0 ? binary.b : -binary.b, 0, 0});
  }
  /// The exchange is a reflection, and a spin an axial vector.
  [[nodiscard]] Point spin(const Hole& hole) const { return (swap_xz ? -1 : 1) * turned(hole.spin); }

  Point midpoint{};
  bool swap_xz = false;
};

struct Workspace {
  Request request;
  Frame frame;
  std::optional<Solution> solution;
};

}  // namespace nopal::two_punctures
