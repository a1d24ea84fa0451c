// Compares a run's text output with reference output.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace nopal {

/// Two numbers agree if |value - reference| <= absolute + relative |reference|. NaN agrees with nothing.
struct Tolerance {
  double absolute, relative;
};

/// Compares every file under `reference_dir` with its namesake under `output_dir`, and returns one message
/// for each that differs, about its first difference. Files hold columns of text and `#` comments; of a
/// .bbh file the `key = number` lines count. A reference without files is a difference too.
std::vector<std::string> compare_output(const std::filesystem::path& reference_dir,
                                        const std::filesystem::path& output_dir, Tolerance tolerance);

}  // namespace nopal
