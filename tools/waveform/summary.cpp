#include "tools/waveform/summary.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <set>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "core/io/files.hpp"

namespace nopal::waveform {
namespace {

YAML::Node one_line_list() {
  YAML::Node list(YAML::NodeType::Sequence);
  list.SetStyle(YAML::EmitterStyle::Flow);
  return list;
}

constexpr const char* list_of_files = ".nopal-results";

}  // namespace

YAML::Node yaml(double value) {
  return std::isfinite(value) ? YAML::Node(fmt::format("{:#.10g}", value + 0.0)) : YAML::Node(value);
}

YAML::Node yaml(const Reals& values) {
  YAML::Node list = one_line_list();
  for (const double value : values) list.push_back(yaml(value));
  return list;
}

YAML::Node yaml(Mode mode) {
  YAML::Node list = one_line_list();
  list.push_back(mode.l);
  list.push_back(mode.m);
  return list;
}

YAML::Node yaml_map(std::initializer_list<std::pair<const char*, double>> entries) {
  YAML::Node map;
  for (const auto& [key, value] : entries) map[key] = yaml(value);
  return map;
}

std::string with_notes(YAML::Node summary, const Notes& notes) {
  std::set<std::string> seen;
  for (const std::string& note : notes)
    if (seen.insert(note).second) summary["notes"].push_back(note);
  return YAML::Dump(summary) + "\n";
}

ResultFolder::ResultFolder(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (!error && access(path_.c_str(), W_OK) != 0) error.assign(errno, std::generic_category());
  if (error)
    throw InputError("cannot write in " + path_.string() + ": " + error.message() +
                     "; --output names another directory");
  for (const std::string& name : split_words(read_file(path_ / list_of_files)))
    if (name.find('/') == std::string::npos) std::filesystem::remove(path_ / name, error);
  replace_file(path_ / list_of_files, "");
}

std::filesystem::path ResultFolder::add(const std::string& name) {
  append_to_file(path_ / list_of_files, name + "\n");
  return path_ / name;
}

std::string ResultFolder::finish(const YAML::Node& summary, const Notes& notes) {
  std::string text = with_notes(summary, notes);
  replace_file(add("summary.yaml"), text);
  return text;
}

}  // namespace nopal::waveform
