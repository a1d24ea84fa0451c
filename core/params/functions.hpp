// The operators and functions of arithmetic.
#pragma once

#include <string>
#include <vector>

#include "core/params/value.hpp"

namespace nopal::params {

/// Applies an operator or a function, element by element if there are arrays. Throws a Fault unless the
/// result is finite.
Value call(const std::string& name, const std::vector<Value>& arguments);

}  // namespace nopal::params
