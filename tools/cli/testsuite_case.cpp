#include "tools/cli/testsuite_case.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

bool stays_inside(const fs::path& file) {
  return file.has_filename() && file.is_relative() && std::find(file.begin(), file.end(), "..") == file.end();
}

void read_case_settings(const YAML::Node& settings, TestsuiteCase& test, const std::string& where,
                        Problems& problems) {
  std::vector<std::string> keys;
  const auto read = [&]<class T>(const char* key, T& value, const char* expected, auto&& valid) {
    keys.emplace_back(key);
    const YAML::Node node = settings[key];
    if (!node)
      problems.add(where, fmt::format("'{}' is missing; it must be {}", key, expected));
    else if (!YAML::convert<T>::decode(node, value) || !valid(value))
      problems.add(fmt::format("{}:{}", where, node.Mark().line + 1),
                   fmt::format("'{}' must be {}", key, expected));
  };
  const auto is_tolerance = [](double value) { return std::isfinite(value) && value >= 0; };
  read("about", test.about, "a line of text", [](const auto& text) { return !text.empty(); });
  read("absolute", test.tolerance.absolute, "a number, 0 or more", is_tolerance);
  read("relative", test.tolerance.relative, "a number, 0 or more", is_tolerance);
  read("thorns", test.thorns, "a list of thorns", [](const auto&) { return true; });
  read("files", test.files, "a list of one or more files inside the output directory",
       [](const auto& files) { return !files.empty() && std::ranges::all_of(files, stays_inside); });

  for (const auto& entry : settings)
    if (const std::string key = entry.first.Scalar(); std::ranges::count(keys, key) == 0)
      problems.add(fmt::format("{}:{}", where, entry.first.Mark().line + 1),
                   fmt::format("unknown key '{}'{}", key, suggestion(key, keys)));
}

TestsuiteCase read_testsuite_case(const fs::path& folder, Problems& problems) {
  TestsuiteCase test;
  test.name = folder.filename();
  test.folder = folder;
  if (!fs::is_regular_file(folder / "test.par")) problems.add(folder, "there is no test.par");
  const std::string where = folder / "case.yaml";
  try {
    const YAML::Node settings = YAML::LoadFile(where);
    if (settings.IsMap())
      read_case_settings(settings, test, where, problems);
    else
      problems.add(where, "expected the keys about, absolute, relative, thorns and files");
  } catch (const YAML::BadFile&) {
    problems.add(where, "cannot be read");
  } catch (const YAML::Exception& error) {
    problems.add(fmt::format("{}:{}", where, error.mark.line + 1), error.msg);
  }
  return test;
}

}  // namespace

std::vector<TestsuiteCase> read_testsuite_cases(const fs::path& folder,
                                                const std::vector<std::string>& names) {
  std::vector<std::string> known;
  if (fs::is_directory(folder))
    for (const auto& entry : fs::directory_iterator(folder))
      if (fs::exists(entry.path() / "test.par") || fs::exists(entry.path() / "case.yaml"))
        known.push_back(entry.path().filename());
  if (known.empty()) throw InputError(fmt::format("there are no testsuites in {}", folder.string()));
  std::ranges::sort(known);

  Problems problems;
  std::vector<TestsuiteCase> cases;
  for (const std::string& name : names.empty() ? known : names) {
    if (std::ranges::binary_search(known, name)) {
      cases.push_back(read_testsuite_case(folder / name, problems));
    } else {
      const std::string hint = suggestion(name, known);
      problems.add("", fmt::format("there is no testsuite '{}'{}", name,
                                   hint.empty() ? "; there are " + join(known, ", ") : hint));
    }
  }
  problems.throw_if_any();
  return cases;
}

}  // namespace nopal
