// The one place where bytes become text.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace nopal::params {

/// UTF-8 with "\n" at the ends of lines, from UTF-8, UTF-16 or Windows-1252 (a superset of Latin-1)
/// with any line ends. Throws a Fault if the bytes are too many, or are no text.
std::string decode(std::string_view bytes);

/// The same string for every path that leads to one file.
std::string file_identity(const std::string& path);

/// Decoded files. Each is read once, so that a pipe can be one.
class SourceFiles {
 public:
  /// Throws a Fault that says why the file cannot be read.
  const std::string& text_of(const std::string& path);

 private:
  std::map<std::string, std::string> texts_;
};

}  // namespace nopal::params
