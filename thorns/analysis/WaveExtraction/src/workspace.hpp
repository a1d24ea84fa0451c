#pragma once

#include "core/math/multipoles.hpp"

namespace nopal::wave_extraction {

struct Workspace {
  Multipoles multipoles;
};

}  // namespace nopal::wave_extraction
