// Finding a run's files.
#include "tools/waveform/run_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "tools/waveform/compression.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> entries_of(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> entries(fs::directory_iterator(folder, error), {});
  if (error) throw InputError("cannot read the directory " + folder.string() + ": " + error.message());
  std::ranges::sort(entries);
  return entries;
}

bool is_number(std::string_view digits) {
  constexpr std::size_t most_digits = 6;
  return !digits.empty() && digits.size() <= most_digits &&
         digits.find_first_not_of("0123456789") == std::string::npos;
}

bool is_restart(const fs::path& folder) {
  const std::string name = lower_case(folder.filename().string());
  return name.starts_with("output-") && is_number(name.substr(7));
}

void gather(const fs::path& folder, bool top, bool restart, std::vector<fs::path>& files) {
  const auto entries = entries_of(folder);
  std::ranges::copy_if(entries, std::back_inserter(files),
                       [](const auto& p) { return fs::is_regular_file(p); });
  for (const fs::path& entry : entries)
    if (fs::is_directory(entry) && (restart || (top && (is_restart(entry) || entry.filename() == "data"))))
      gather(entry, false, top && is_restart(entry), files);
}

}  // namespace

RunFolder::RunFolder(fs::path path) : path_(std::move(path)) {
  if (!fs::is_directory(path_)) throw InputError("there is no directory " + path_.string());
  gather(path_, true, is_restart(fs::canonical(path_)), files_);
}

std::vector<fs::path> RunFolder::files_ending(std::string_view ending) const {
  std::vector<fs::path> found;
  for (const fs::path& file : files_)
    if (plain_name(file).ends_with(ending)) found.push_back(file);
  return found;
}

std::map<int, std::vector<fs::path>> RunFolder::numbered_files(std::string_view prefix,
                                                               std::string_view ending) const {
  std::map<int, std::vector<fs::path>> found;
  for (const fs::path& file : files_ending(ending)) {
    std::string name = plain_name(file);
    name.resize(name.size() - ending.size());
    if (name.starts_with(prefix) && is_number(name.substr(prefix.size())))
      found[std::stoi(name.substr(prefix.size()))].push_back(file);
  }
  return found;
}

Table RunFolder::read(const fs::path& file, std::size_t least_columns, Notes& notes) const {
  constexpr std::size_t files_named = 3;
  Table table = read_table(file, least_columns);
  const std::string name = file.lexically_relative(path_).string();
  if (!table.last_line_cut_off || std::ranges::count(cut_off_, name) > 0) return table;
  const auto note = [&] {
    return fmt::format("The last line is cut off, and was left out, in {} of {}.",
                       in_words(cut_off_, files_named), path_.string());
  };
  std::erase(notes, note());
  cut_off_.push_back(name);
  notes.push_back(note());
  return table;
}

}  // namespace nopal::waveform
