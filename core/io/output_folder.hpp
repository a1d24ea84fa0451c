// The folder of one run. It never overwrites a file that the run did not make.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace nopal {

/// One line of a time series, with the digits that give every double back.
std::string format_row(const std::vector<double>& values);

/// Every rank makes the same calls, and the root alone writes. Each write reaches the operating system
/// at once; a failure is kept until check() lets all ranks throw it.
class OutputFolder {
 public:
  /// The list of what runs have written here, which is all that clear() removes.
  static constexpr auto manifest = ".nopal-files";

  explicit OutputFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Collective.
  [[nodiscard]] bool holds_a_run() const;
  /// Makes the folder, and removes what an earlier run wrote there. Collective.
  void clear();

  /// Adds to a time series, which `header` starts.
  void append(const std::string& name, const std::string& header, const std::string& text);
  /// Replaces a whole file in one step.
  void write(const std::string& name, const std::string& text);
  /// Throws a RunError if a write has failed. Collective.
  void check();

 private:
  void claim(const std::string& name);
  template <class F>
  void attempt(F write);

  std::filesystem::path path_;
  std::map<std::string, std::uintmax_t> files_;  ///< With their lengths.
  std::string failure_;
};

}  // namespace nopal
