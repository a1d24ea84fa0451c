// The free data of two punctures.
#pragma once

#include <array>

namespace nopal::two_punctures {

struct Hole {
  double bare_mass;
  std::array<double, 3> momentum, spin;
};

/// `plus` sits at (b, 0, 0) and `minus` at (-b, 0, 0).
struct Binary {
  double b;
  Hole plus, minus;

  [[nodiscard]] const Hole& hole(int number) const { return number == 0 ? plus : minus; }
};

}  // namespace nopal::two_punctures
