#include <fmt/core.h>

#include "core/base/text.hpp"
#include "scheduler/schedule.hpp"
#include "tools/cli/commands.hpp"

namespace nopal {
namespace {

std::string default_of(const ParameterSpec& parameter) {
  if (!parameter.default_value) return "required";
  std::vector<std::string> elements;
  for (const ParameterElement& element : *parameter.default_value) {
    const auto* text = std::get_if<std::string>(&element);
    elements.push_back(text != nullptr
                           ? '"' + *text + '"'
                           : std::visit([](const auto& v) { return fmt::format("{}", v); }, element));
  }
  return "default " +
         (parameter.length == ParameterSpec::scalar ? elements[0] : "[" + join(elements, ", ") + "]");
}

void describe(const ParameterSpec& parameter) {
  std::string type = name_of(parameter.type);
  if (parameter.length == ParameterSpec::list) type = "list of " + type;
  if (parameter.length > 0) type = fmt::format("{} x {}", parameter.length, type);
  if (!parameter.choices.empty()) {
    type += " from " + join(parameter.choices, ", ");
  } else if (parameter.type == ParameterType::integer || parameter.type == ParameterType::real) {
    type += " in " + parameter.range.text;
  }
  fmt::print("  {}: {}; {}{}\n      {}\n", parameter.name, type, default_of(parameter),
             parameter.may_change ? "; may change on restart" : "", parameter.about);
}

void describe(const VariableSpec& variable) {
  std::vector<std::string> components;
  components.reserve(variable.size());
  for (int c = 0; c < variable.size(); ++c) components.push_back(variable.component_name(c));
  fmt::print("  {}: {}{}\n      {}\n", variable.name,
             variable.kind == VariableKind::evolved ? "evolved" : "derived",
             components.size() > 1 ? " (" + join(components, " ") + ")" : "", variable.about);
}

void describe(const StateSpec& state) { fmt::print("  {}\n      {}\n", state.name, state.about); }

void describe(const RoutineSpec& routine) {
  fmt::print("  {}: bin {}{}\n      {}\n", routine.name, name_of(routine.bin),
             routine.criterion.empty() ? "" : ", criterion " + routine.criterion, routine.about);
  for (const auto& [verb, accesses] :
       {std::pair{"reads", &routine.reads}, std::pair{"writes", &routine.writes}}) {
    std::vector<std::string> names;
    for (const Access& access : *accesses) names.push_back(access.text());
    if (!names.empty()) fmt::print("      {} {}\n", verb, join(names, ", "));
  }
}

void describe(const ThornSpec& thorn) {
  fmt::print("{}: {}\n", thorn.name, thorn.about);
  if (!thorn.implements.empty()) fmt::print("Implements {}\n", thorn.implements);
  if (!thorn.required.empty()) fmt::print("Requires {}\n", join(thorn.required, ", "));
  const auto section = [](const char* title, const auto& list) {
    if (!list.empty()) fmt::print("\n{}\n", title);
    for (const auto& item : list) describe(item);
  };
  section("Parameters", thorn.parameters);
  section("Variables", thorn.variables);
  section("State", thorn.state);
  section("Routines", thorn.schedule);
}

}  // namespace

int describe_command(const Catalogue& catalogue, const std::string& thorn) {
  std::vector<std::string> names;
  for (const ThornSpec& spec : catalogue.specs) {
    if (thorn.empty()) fmt::print("{:<18}{}\n", spec.name, spec.about);
    if (equal_ignoring_case(thorn, spec.name)) {
      describe(spec);
      return exit_done;
    }
    names.push_back(spec.name);
  }
  if (!thorn.empty()) throw InputError("there is no thorn '" + thorn + "'" + suggestion(thorn, names));
  return exit_done;
}

}  // namespace nopal
