// The values of a run's parameters. docs/parameter-files.md describes the files that they come from.
#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/base/errors.hpp"
#include "core/interface/spec.hpp"

namespace nopal {

/// Holds the parameters of all thorns, active or not, under the names of their specifications. Asking for
/// another name, for the wrong type, or for a value that is missing throws std::logic_error.
class ParameterSet {
 public:
  struct Entry {
    std::string thorn;
    ParameterSpec spec;
    std::optional<std::vector<ParameterElement>> value;
    std::string where;
    bool was_set = false;
    bool was_rejected = false;
    bool filled_by_one_value = false;  ///< The user gave a single value for a whole array.
  };

  struct Contents {
    std::vector<Entry> entries;
    std::vector<std::string> active_thorns;
    std::string description;
    std::string stem;
    bool complete = false;
  };

  ParameterSet() = default;
  explicit ParameterSet(Contents contents);

  /// T is bool, int, double or std::string, or a std::vector or std::array of one of those. Words come as a
  /// std::vector<std::string>, or as one string. Choices come in the spelling of the specification.
  template <class T>
  [[nodiscard]] T get(const std::string& thorn, const std::string& name) const {
    T result{};
    read(entry(thorn, name), result);
    return result;
  }

  [[nodiscard]] bool was_set(const std::string& thorn, const std::string& name) const;
  [[nodiscard]] bool has_default(const std::string& thorn, const std::string& name) const {
    return entry(thorn, name).value == entry(thorn, name).spec.default_value;
  }
  /// The user's value, or the spelling of its name, was bad. That is reported, and the default stands in.
  [[nodiscard]] bool was_rejected(const std::string& thorn, const std::string& name) const;
  /// "file:line", "command line", or the file's name for a default.
  [[nodiscard]] std::string where(const std::string& thorn, const std::string& name) const;

  /// Messages about settings that are legal but are probably not what the user meant.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Sorted, with all that the listed thorns bring.
  [[nodiscard]] const std::vector<std::string>& active_thorns() const { return contents_.active_thorns; }
  /// The files were readable, activation succeeded, and every parameter of an active thorn has a value, so
  /// that further checks can run even if there were problems.
  [[nodiscard]] bool complete() const { return contents_.complete; }
  [[nodiscard]] const std::string& description() const { return contents_.description; }
  /// `$parfile`: the file's name without its folder and ".par".
  [[nodiscard]] const std::string& stem() const { return contents_.stem; }

  /// The value as a parameter file would give it, strings in quotes; it reads back exactly.
  [[nodiscard]] std::string value_text(const std::string& thorn, const std::string& name) const;
  /// A parameter file that gives the same active thorns the same values.
  [[nodiscard]] std::string to_text() const;

  /// Records a computed default of a string parameter, such as the output folder.
  void set_string(const std::string& thorn, const std::string& name, std::string value);

 private:
  [[nodiscard]] std::size_t position(const std::string& thorn, const std::string& name) const;
  [[nodiscard]] const Entry& entry(const std::string& thorn, const std::string& name) const {
    return contents_.entries[position(thorn, name)];
  }

  /// Defined for the four element types.
  template <class T>
  static void read(const Entry& from, std::vector<T>& result);
  template <class T>
  static void read(const Entry& from, T& result);
  static void require_length(const Entry& from, std::size_t length, std::size_t expected);

  template <class T, std::size_t N>
  static void read(const Entry& from, std::array<T, N>& result) {
    std::vector<T> elements;
    read(from, elements);
    require_length(from, elements.size(), N);
    for (std::size_t i = 0; i < N; ++i) result[i] = elements[i];
  }

  Contents contents_;
};

/// Says whether a file may be included, before the file system is asked about its path.
using IncludeFilter = std::function<bool(const std::string& path)>;

/// Neither function throws on bad input: every fault goes into `problems`.
ParameterSet read_parameter_file(const std::string& path, const std::vector<std::string>& overrides,
                                 const std::vector<ThornSpec>& thorns, Problems& problems);
/// `file_name` is used in messages, for `$parfile`, and to find included files.
ParameterSet read_parameter_text(const std::string& text, const std::string& file_name,
                                 const std::vector<std::string>& overrides,
                                 const std::vector<ThornSpec>& thorns, Problems& problems,
                                 const IncludeFilter& may_include = {});

}  // namespace nopal
