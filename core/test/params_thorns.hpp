// Invented thorns with parameters of every type, for the reader's tests and its fuzzer.
#pragma once

#include <vector>

#include "core/interface/spec.hpp"

namespace nopal::params_test {

/// House is always active. GasOven and WoodOven implement the abstract Oven, and bring Timer; Candle and Bulb
/// implement Light, which is no thorn. Cake needs an Oven, and has parameters without defaults.
const std::vector<ThornSpec>& thorns();

}  // namespace nopal::params_test
