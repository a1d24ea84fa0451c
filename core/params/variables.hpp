// The file's `$variables`, and their overrides.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "core/params/catalogue.hpp"
#include "core/params/overrides.hpp"
#include "core/params/report.hpp"
#include "core/params/statement.hpp"

namespace nopal::params {

class Variables {
 public:
  /// `stem` is the value of `$parfile`.
  Variables(const std::string& stem, Report& report);

  /// Must come before the file's statements.
  void add_override(const Override& given);
  void define(const Statement& statement, const std::string& where, Scope& scope);
  /// A broken statement may have been meant to define this name.
  void excuse(const std::string& name);
  /// An included file is missing, which may have defined any name.
  void excuse_all() { all_excused_ = true; }

  [[nodiscard]] bool has(const std::string& name) const;
  /// Throws Fault or FollowOn.
  Value value_of(const std::string& name);

  void report_unused_overrides(const Catalogue& catalogue) const;

 private:
  struct Variable {
    std::string name;
    std::string where;           ///< Empty if it is built in.
    std::optional<Value> value;  ///< None if the definition failed.
  };

  [[nodiscard]] std::vector<std::string> names(bool with_built_in) const;

  Report* report_;
  // All keys are in lower case.
  std::map<std::string, Variable> variables_;
  std::map<std::string, Override> overrides_;
  std::set<std::string> excused_;
  bool all_excused_ = false;
};

}  // namespace nopal::params
