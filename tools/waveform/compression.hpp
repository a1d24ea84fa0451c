// Files that were compressed after the run, to save space.
#pragma once

#include <filesystem>
#include <string>

namespace nopal::waveform {

/// The file's name in lower case, without the ending that gzip, bzip2, xz or zstd has added.
std::string plain_name(const std::filesystem::path& path);

/// What a compressed file holds, given its bytes. The bytes of any other file are returned as they are.
/// gzip is read with zlib, and the other formats by their programs. Damage is an InputError.
std::string decompress(const std::filesystem::path& path, std::string bytes);

}  // namespace nopal::waveform
