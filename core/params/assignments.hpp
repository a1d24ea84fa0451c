// What one source, the file or the command line, gives to one parameter.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/params/elements.hpp"

namespace nopal::params {

/// A parameter's elements while some may still be missing.
using PartialElements = std::vector<std::optional<ParameterElement>>;

/// The setters throw a Fault, which names the earlier place, if they contradict what is there.
class Assignments {
 public:
  void set_whole(const Elements& elements, bool is_array, const std::string& where);
  void set_element(std::size_t index, const ParameterElement& element, const std::string& where);

  /// Lays these assignments over `elements`, which grow as needed.
  void apply_to(PartialElements& elements) const;

 private:
  struct Single {
    ParameterElement element;
    std::string where;
  };

  std::optional<Elements> whole_;
  std::string whole_where_;
  std::map<std::size_t, Single> singles_;
};

}  // namespace nopal::params
