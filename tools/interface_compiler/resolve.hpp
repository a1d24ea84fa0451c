// Looks up what a thorn's routines name, and checks that each may touch it so.
#pragma once

#include "core/interface/spec.hpp"

namespace nopal::interface_compiler {

/// An access with its declaration: exactly one of the three is set.
struct Resolved {
  Access access;
  bool written = false;
  const VariableSpec* variable = nullptr;
  const StateSpec* state = nullptr;
  const ParameterSpec* parameter = nullptr;
};

/// In the order of RoutineSpec::accesses(). Throws an InputError that names the routine.
std::vector<Resolved> resolve(const RoutineSpec& routine, const ThornSpec& thorn,
                              const std::vector<ThornSpec>& all);

/// Throws an InputError if the thorn requires one that is not among `all`.
void check_requirements(const ThornSpec& thorn, const std::vector<ThornSpec>& all);

}  // namespace nopal::interface_compiler
