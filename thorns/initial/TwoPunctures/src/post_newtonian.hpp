// The momenta of a quasi-circular binary, in the ADM-TT gauge, which punctures' coordinates approximate.
#pragma once

#include <optional>

#include "core/math/tensor.hpp"

namespace nopal::two_punctures {

/// In units of the total mass. The holes lie along x, and orbit about +z.
struct Orbit {
  double separation = 0;
  std::array<double, 2> mass{};
  std::array<Point, 2> spin{};  ///< Dimensionless.
};

struct Momenta {
  double tangential = 0;
  double inward = 0;
};

/// Nothing if the series has no stable circular orbit there.
std::optional<Momenta> quasi_circular_momenta(const Orbit& orbit);

}  // namespace nopal::two_punctures
