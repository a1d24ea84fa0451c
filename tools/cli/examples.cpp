#include <fmt/format.h>

#include <map>
#include <regex>
#include <set>
#include <sstream>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "core/io/files.hpp"
#include "tools/cli/installation.hpp"
#include "tools/cli/starters.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

/// A parameter file in parfiles/, or a project's directory in examples/.
struct Example {
  fs::path root;
  fs::path path;
};

std::map<std::string, Example> find_examples() {
  const fs::path files = data_folder() / "parfiles", projects = data_folder() / "examples";
  if (!fs::is_directory(files)) throw InputError("the examples are missing from " + files.string());
  std::map<std::string, Example> found;
  for (const fs::path& path : fs::recursive_directory_iterator(files))
    if (path.extension() == ".par") found[path.lexically_relative(files).replace_extension()] = {files, path};
  for (const fs::path& path : fs::directory_iterator(projects)) found[path.filename()] = {projects, path};
  return found;
}

/// For each line of the file that begins with `start`, returns the rest of the line up to the next quote.
std::vector<std::string> lines_after(const fs::path& file, const std::string& start) {
  std::vector<std::string> found;
  std::istringstream lines(read_file(file));
  for (std::string line; std::getline(lines, line);)
    if (line.starts_with(start))
      found.push_back(line.substr(start.size(), line.find('"', start.size()) - start.size()));
  return found;
}

std::string title_of(const fs::path& path) {
  const auto titles =
      fs::is_directory(path) ? lines_after(path / "README.md", "# ") : lines_after(path, "!DESC \"");
  if (titles.empty()) return "";
  // A title may name variables of its file, which are shown as placeholders such as <grid>.
  return std::regex_replace(titles.front(), std::regex(R"(\$(\w+))"), "<$1>");
}

/// Suggests the example of that name in some directory, or else the one that is spelt most like it.
std::string suggest_example(const std::string& name) {
  for (const std::string& known : example_names())
    if (fs::path(known).filename() == fs::path(name).stem()) return "; did you mean " + known + "?";
  return suggestion(name, example_names());
}

void add_with_parts(const fs::path& path, std::set<fs::path>& files) {
  if (fs::is_directory(path)) {
    for (const fs::path& part : fs::directory_iterator(path))
      if (part.filename() != "build") add_with_parts(part, files);
  } else if (files.insert(path.lexically_normal()).second) {
    for (const std::string& name : lines_after(path, "include \"")) {
      if (name.find('$') == std::string::npos) {
        add_with_parts(path.parent_path() / name, files);
        continue;
      }
      // The included name holds a variable, so it may stand for any .inc file in the directory.
      for (const fs::path& other : fs::directory_iterator(path.parent_path()))
        if (other.extension() == ".inc") add_with_parts(other, files);
    }
  }
}

}  // namespace

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const auto& [name, example] : find_examples()) names.push_back(name);
  return names;
}

int examples_command(const std::vector<std::string>& names, const fs::path& folder) {
  const auto examples = find_examples();
  if (names.empty()) {
    for (const auto& [name, example] : examples) fmt::print("{:<27}{}\n", name, title_of(example.path));
    fmt::print("\n`nopal examples NAME` copies one. The manual is in {}\n",
               (data_folder() / "docs").string());
    return exit_done;
  }

  if (fs::exists(folder) && !fs::is_directory(folder))
    throw InputError(folder.string() + " is not a directory");
  std::map<fs::path, fs::path> source_of;
  for (const std::string& name : names) {
    const auto found = examples.find(name.ends_with(".par") ? name.substr(0, name.size() - 4) : name);
    if (found == examples.end())
      throw InputError("there is no example '" + name + "'" + suggest_example(name));
    std::set<fs::path> files;
    add_with_parts(found->second.path, files);
    for (const fs::path& file : files)
      source_of[(folder / file.lexically_relative(found->second.root)).lexically_normal()] = file;
  }
  for (const auto& [copy, source] : source_of)
    if (fs::exists(fs::symlink_status(copy)) &&
        (!fs::is_regular_file(copy) || read_file(copy) != read_file(source)))
      throw InputError(copy.string() +
                       " exists and differs, so nothing was copied; choose another directory with --to");
  for (const auto& [copy, source] : source_of) {
    if (!fs::exists(copy)) write_with_folders(copy, read_file(source));
    fmt::print("{}\n", copy.string());
  }
  return exit_done;
}

}  // namespace nopal
