// Assignments on the command line, where the shell has taken the quotes away.
#pragma once

#include <string>

#include "core/interface/spec.hpp"
#include "core/params/expression.hpp"

namespace nopal::params {

struct Override {
  enum class Kind { active_thorns, variable, parameter };

  Kind kind = Kind::variable;
  std::string name;
  Expression index;  ///< Empty if the whole parameter is set.
  std::string text;  ///< All after the `=`. What it means depends on what it is given to.

  [[nodiscard]] Expression as_literal() const;
  /// These two throw a Fault.
  [[nodiscard]] Expression value_for(const ParameterSpec& spec) const;
  [[nodiscard]] Expression value_replacing(const Expression& definition) const;
};

/// Throws a Fault.
Override parse_override(const std::string& argument);

}  // namespace nopal::params
