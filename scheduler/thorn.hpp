// How the flesh holds a compiled thorn. The interface compiler writes the code that fills these in.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/math/tensor.hpp"

namespace nopal {

class ParameterSet;
class Simulation;
class Tagger;
struct Recovery;
struct Regrid;
struct Settings;
struct Stop;
struct Tile;
struct Variable;

/// A thorn's parameters and workspace in one simulation.
struct ThornInstance {
  virtual ~ThornInstance() = default;
  virtual void* parameter(const std::string& name) = 0;
};

/// Where a routine finds something that it declared: in a slot of the tile, or at an address.
struct Binding {
  int slot = -1;
  void* data = nullptr;
};

/// What a routine that is not pointwise is given. The pointers are set in the bins that have them.
struct Call {
  Simulation& sim;
  Settings* settings = nullptr;
  Tagger* tags = nullptr;
  Regrid* regrid = nullptr;
  Recovery* recovery = nullptr;
  Stop* stop = nullptr;
};

struct RoutineCode {
  void (*pointwise)(ThornInstance&, const Binding*, const Tile&) = nullptr;
  void (*global)(ThornInstance&, const Binding*, const Call&) = nullptr;
};

struct ThornDefinition {
  std::string interface_text;
  std::unique_ptr<ThornInstance> (*create)(const ParameterSet&) = nullptr;
  std::vector<RoutineCode> routines;  ///< In the order of the interface's schedule.
};

/// The thorns of the thorn list, and the flesh's own interface.
std::vector<ThornDefinition> compiled_thorns();

}  // namespace nopal
