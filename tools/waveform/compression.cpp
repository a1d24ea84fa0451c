#include "tools/waveform/compression.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "core/base/errors.hpp"
#include "core/base/temporary_folder.hpp"
#include "core/base/text.hpp"
#include "core/io/files.hpp"

namespace nopal::waveform {
namespace {

namespace fs = std::filesystem;

struct Format {
  std::string_view ending;
  std::string_view first_bytes;
  std::string_view program;
};
constexpr std::array<Format, 4> formats{{{".gz", "\x1f\x8b", "gzip"},
                                         {".bz2", "BZh", "bzip2"},
                                         {".xz", "\xfd\x37zXZ", "xz"},
                                         {".zst", "\x28\xb5\x2f\xfd", "zstd"}}};

InputError damaged(const fs::path& path, std::string_view program) {
  return InputError(fmt::format("{} is damaged or incomplete: {} cannot unpack it", path.string(), program));
}

/// Uses inflate(), because the gzread() of zlib 1.3.2 takes a truncated file for a complete one.
std::string unpack_with_zlib(const fs::path& path, std::string bytes) {
  constexpr int gzip_format = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_format) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
  std::string text;
  std::array<char, 65536> block{};
  for (std::size_t used = 0;;) {
    stream.next_in = reinterpret_cast<Bytef*>(bytes.data() + used);
    stream.avail_in = std::min(bytes.size() - used, block.size());
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) throw damaged(path, "gzip");
    text.append(block.data(), block.size() - stream.avail_out);
    used = reinterpret_cast<const char*>(stream.next_in) - bytes.data();
    if (status != Z_STREAM_END) continue;
    // Files that were joined with cat hold several streams.
    if (!std::string_view(bytes).substr(used).starts_with(formats[0].first_bytes)) return text;
    inflateReset(&stream);
  }
}

std::string unpack_with_program(const fs::path& path, std::string program) {
  const TemporaryFolder folder;
  const fs::path unpacked = folder.path() / "unpacked";
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, path.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, unpacked.c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::string option = "-dc";
  const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0)
    throw InputError(fmt::format("reading {} needs the program {}; install it, or unpack the file elsewhere",
                                 path.string(), program));
  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0) throw damaged(path, program);
  return read_file(unpacked);
}

}  // namespace

std::string plain_name(const fs::path& path) {
  std::string name = lower_case(path.filename().string());
  for (const Format& format : formats)
    if (name.ends_with(format.ending)) name.resize(name.size() - format.ending.size());
  return name;
}

std::string decompress(const fs::path& path, std::string bytes) {
  for (const Format& format : formats)
    if (bytes.starts_with(format.first_bytes))
      return format.program == "gzip" ? unpack_with_zlib(path, std::move(bytes))
                                      : unpack_with_program(path, std::string(format.program));
  return bytes;
}

}  // namespace nopal::waveform
