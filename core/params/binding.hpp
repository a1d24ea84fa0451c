// Binds assignments to the parameters that they name.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/params/activation.hpp"
#include "core/params/assignments.hpp"
#include "core/params/overrides.hpp"
#include "core/params/parameter_set.hpp"
#include "core/params/statement.hpp"

namespace nopal::params {

class Binding {
 public:
  Binding(const Catalogue& catalogue, const Activation& activation, Scope& scope, Report& report)
      : catalogue_(&catalogue), activation_(&activation), scope_(&scope), report_(&report) {}

  /// Must come before the file's statements. The value is computed when it is first needed, so that it can
  /// use the file's variables.
  void add_override(const Override& given);
  void assign(const Statement& statement, const std::string& where);
  /// A broken statement may have been meant to set a parameter of this name, in any thorn.
  void excuse(const std::string& name);
  /// A file is missing, which may have set any parameter.
  void excuse_all() { all_excused_ = true; }

  /// The value so far, for an expression. Throws Fault or FollowOn.
  Value value_of(const std::string& full_name);

  /// Reports what is still missing, and gives every parameter of every thorn.
  std::vector<ParameterSet::Entry> finish(const std::string& file_name);

 private:
  struct Setting {
    Assignments from_file;
    Assignments from_command_line;
    std::vector<Override> pending;
    std::string where;        ///< Of the first fault, or else of the assignment that counts; empty if none.
    bool replaced = false;    ///< The command line gives the whole value.
    bool overriding = false;  ///< Its overrides are being computed.
    bool rejected = false;
    bool excused = false;
    bool filled_by_one_value = false;
  };

  Parameter resolve(const std::string& full_name);
  [[noreturn]] void refuse_unknown(const std::string& prefix, const std::string& name);
  void require_active(const std::string& full_name, const Parameter& parameter);
  Parameter resolve_target(const std::string& full_name, const std::string& where);

  void store(const Parameter& parameter, const Expression& index, const Expression& value,
             const std::string& comma_hint, const std::string& where, Assignments& assignments);
  void apply_overrides(const Parameter& parameter);
  static void record(Setting& setting, const std::string& where, bool succeeded);
  static std::optional<Elements> merged(const ParameterSpec& spec, const Setting& setting, bool is_final);

  const Catalogue* catalogue_;
  const Activation* activation_;
  Scope* scope_;
  Report* report_;
  std::map<const ParameterSpec*, Setting> settings_;
  std::set<const ThornSpec*> reported_inactive_;
  bool all_excused_ = false;
};

}  // namespace nopal::params
