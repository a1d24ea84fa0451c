#include "core/io/files.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace nopal {
namespace {

void put(const std::filesystem::path& path, const char* mode, const std::string& text) {
  std::FILE* file = std::fopen(path.c_str(), mode);
  const bool written = file != nullptr && std::fwrite(text.data(), 1, text.size(), file) == text.size();
  if (file == nullptr || std::fclose(file) != 0 || !written)
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

}  // namespace

void append_to_file(const std::filesystem::path& path, const std::string& text) { put(path, "ab", text); }

void replace_file(const std::filesystem::path& path, const std::string& text) {
  const std::filesystem::path temporary = path.string() + ".partial";
  put(temporary, "wb", text);
  std::filesystem::rename(temporary, path);
}

}  // namespace nopal
