// A job that dies early, or a copy to a full disk, leaves files that have a header at most.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "tools/waveform/compression.hpp"
#include "tools/waveform/run_folder.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {

/// Whether the file has nothing but comments. One that cannot be read is left for its reader to name.
inline bool has_no_rows(const std::filesystem::path& file) try {
  std::istringstream lines(read_input(file));
  for (std::string line; std::getline(lines, line);)
    if (const auto words = split_words(line); !words.empty() && !words[0].starts_with('#')) return false;
  return true;
} catch (const InputError&) {
  return false;
}

/// Names in one note the files without rows, among those whose names in lower case have one of `name_parts`.
inline void note_empty_files(const RunFolder& run, const std::vector<std::string>& name_parts,
                             const std::string& noun, Notes& notes) {
  std::vector<std::string> empty;
  for (const auto& file : run.files()) {
    const std::string name = plain_name(file);
    const auto is_in_name = [&](const std::string& part) { return name.find(part) != std::string::npos; };
    if (std::ranges::any_of(name_parts, is_in_name) && has_no_rows(file))
      empty.push_back(file.lexically_relative(run.path()).string());
  }
  if (!empty.empty())
    notes.push_back(fmt::format("No {} is read from {}, which {} empty.", noun, in_words(empty),
                                empty.size() == 1 ? "is" : "are"));
}

}  // namespace nopal::waveform
