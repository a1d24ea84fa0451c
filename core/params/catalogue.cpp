#include "core/params/catalogue.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace nopal::params {
namespace {

bool same_name(std::string_view a, std::string_view b) {
  return a.size() == b.size() && equal_ignoring_case(a, b);
}

}  // namespace

const ThornSpec* Catalogue::thorn(std::string_view name) const {
  for (const auto& candidate : thorns())
    if (same_name(candidate.name, name)) return &candidate;
  return nullptr;
}

std::vector<const ThornSpec*> Catalogue::implementers(std::string_view name) const {
  std::vector<const ThornSpec*> found;
  for (const auto& candidate : thorns())
    if (!name.empty() && same_name(candidate.implements, name)) found.push_back(&candidate);
  return found;
}

std::vector<std::string> Catalogue::thorn_names() const {
  std::set<std::string> names;
  for (const auto& candidate : thorns()) names.insert(candidate.name);
  return {names.begin(), names.end()};
}

std::vector<std::string> Catalogue::prefixes() const {
  std::vector<std::string> names = thorn_names();
  for (const auto& candidate : thorns())
    if (!candidate.implements.empty()) names.push_back(candidate.implements);
  return names;
}

std::vector<const ThornSpec*> Catalogue::reached_by(std::string_view prefix,
                                                    const std::set<std::string>& active) const {
  std::vector<const ThornSpec*> reached;
  if (const ThornSpec* named = thorn(prefix)) {
    reached.push_back(named);
    if (const ThornSpec* implemented = thorn(named->implements)) reached.push_back(implemented);
  }
  for (const bool is_active : {true, false})
    for (const ThornSpec* implementer : implementers(prefix))
      if (active.contains(implementer->name) == is_active) reached.push_back(implementer);
  return reached;
}

std::vector<Parameter> Catalogue::parameters_named(std::string_view name) const {
  std::vector<Parameter> found;
  for (const auto& candidate : thorns())
    if (const Parameter parameter = find_parameter({&candidate}, name)) found.push_back(parameter);
  return found;
}

Parameter find_parameter(const std::vector<const ThornSpec*>& thorns, std::string_view name) {
  for (const ThornSpec* thorn : thorns)
    for (const auto& spec : thorn->parameters)
      if (same_name(spec.name, name)) return {thorn, &spec};
  return {};
}

std::vector<std::string> parameter_names(const std::vector<const ThornSpec*>& thorns) {
  std::vector<std::string> names;
  for (const ThornSpec* thorn : thorns)
    for (const auto& spec : thorn->parameters)
      if (std::find(names.begin(), names.end(), spec.name) == names.end()) names.push_back(spec.name);
  return names;
}

}  // namespace nopal::params
