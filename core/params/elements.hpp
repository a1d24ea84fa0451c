// Between the values of expressions and the typed, checked elements of parameters.
#pragma once

#include <string>
#include <vector>

#include "core/interface/spec.hpp"
#include "core/params/value.hpp"

namespace nopal::params {

using Elements = std::vector<ParameterElement>;

/// One element, or a whole parameter. Both throw a Fault that says what is allowed.
ParameterElement to_element(const Value& value, const ParameterSpec& spec);
Elements to_elements(const Value& value, const ParameterSpec& spec);

/// What fills a gap in a list: 0, no, or the empty string. Throws a Fault if that is not allowed.
ParameterElement zero_element(const ParameterSpec& spec);

Value to_value(const Elements& elements, const ParameterSpec& spec);

/// As a parameter file would give it.
std::string element_text(const ParameterElement& element);
std::string elements_text(const Elements& elements, bool is_array);

/// As in "a number in (0, 1]".
std::string allowed_values(const ParameterSpec& spec);

}  // namespace nopal::params
