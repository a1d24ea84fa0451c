// Writes that fail with the file's name and the system's reason.
#pragma once

#include <filesystem>
#include <string>

namespace nopal {

void append_to_file(const std::filesystem::path& path, const std::string& text);
/// Through a temporary name, so that a reader sees the old text or the new, whole.
void replace_file(const std::filesystem::path& path, const std::string& text);

}  // namespace nopal
