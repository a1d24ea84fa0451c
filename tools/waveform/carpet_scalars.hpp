// Carpet's files of variables without spatial extent, which Nopal writes too.
#pragma once

#include "tools/waveform/run_folder.hpp"

namespace nopal::waveform {

/// Arrays such as `qlm_mass[n]` through all restarts, from a group's file or from a file for each element.
class CarpetScalars {
 public:
  /// Reads the arrays `names` from the files that end in `<group>..asc`, or are called `<name>[n]..asc`.
  CarpetScalars(const RunFolder& run, const std::string& group, const std::vector<std::string>& names,
                Notes& notes);

  /// The length of the longest array.
  [[nodiscard]] int size() const { return size_; }
  /// Rows of the time and element `n` of each array, at the times of the first. What is missing is NaN.
  [[nodiscard]] Rows rows(int n) const;

 private:
  std::vector<std::string> names_;
  std::map<std::string, Rows> elements_;
  int size_ = 0;
};

}  // namespace nopal::waveform
