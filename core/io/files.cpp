#include "core/io/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <limits>
#include <system_error>
#include <utility>

#include "core/io/retry.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, const char* verb = "write") {
  const int error = errno;
  throw std::system_error(error, std::generic_category(),
                          std::string("cannot ") + verb + " " + path.string());
}

void put(const fs::path& path, int flags, std::string_view text) {
  Descriptor file(path, O_WRONLY | O_CREAT | flags);
  for (std::size_t done = 0; done < text.size();) {
    const auto written = write(file.get(), text.data() + done, text.size() - done);
    if (written > 0) done += written;
    if (written >= 0 || errno == EINTR) continue;
    const int error = errno;
    if (done > 0) {
      [[maybe_unused]] const int ignored =
          ftruncate(file.get(), lseek(file.get(), 0, SEEK_CUR) - static_cast<off_t>(done));
    }
    errno = error;
    fail(path);
  }
  file.close();
}

/// Reads from `offset` on, until the file ends or `most` bytes are read.
std::string read_up_to(const fs::path& path, std::size_t offset, std::size_t most) {
  const Descriptor file(path, O_RDONLY);
  if (offset > 0 && lseek(file.get(), static_cast<off_t>(offset), SEEK_SET) < 0) fail(path, "read");
  std::string text;
  std::array<char, 65536> block{};
  while (text.size() < most) {
    const auto count = read(file.get(), block.data(), std::min(block.size(), most - text.size()));
    if (count == 0) break;
    if (count > 0) text.append(block.data(), count);
    if (count < 0 && errno != EINTR) fail(path, "read");
  }
  return text;
}

template <class Work>
void remove_on_failure(const fs::path& path, const Work& work) {
  try {
    work();
  } catch (const std::exception&) {
    unlink(path.c_str());
    throw;
  }
}

}  // namespace

Descriptor::Descriptor(const fs::path& path, int flags)
    : path_(path), number_(open(path.c_str(), flags | O_CLOEXEC, 0666)) {
  if (number_ < 0) fail(path, flags == O_RDONLY ? "read" : "write");
}

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

void Descriptor::flush() const {
  // EINVAL means that this kind of file has nothing to flush.
  if (fsync(number_) != 0 && errno != EINVAL) fail(path_);
}

void Descriptor::close() {
  if (number_ >= 0 && ::close(std::exchange(number_, -1)) != 0 && errno != EINTR) fail(path_);
}

bool file_exists(const fs::path& path) {
  return with_retries([&] {
    std::error_code error;
    const bool exists = fs::exists(path, error);
    if (error) throw std::system_error(error, "cannot read " + path.string());
    return exists;
  });
}

std::string read_file(const fs::path& path) {
  try {
    return with_retries([&] { return read_up_to(path, 0, std::numeric_limits<std::size_t>::max()); });
  } catch (const std::system_error& error) {
    const int code = error.code().value();
    if (code == ENOENT || code == ENOTDIR || code == EISDIR) return "";
    throw;
  }
}

std::string read_part(const fs::path& path, std::size_t offset, std::size_t size) {
  std::string bytes = with_retries([&] { return read_up_to(path, offset, size); });
  if (bytes.size() != size) throw std::runtime_error(path.string() + " became shorter while it was read");
  return bytes;
}

void append_to_file(const fs::path& path, const std::string& text) { put(path, O_APPEND, text); }

void replace_file(const fs::path& path, const std::string& text) {
  remove_on_failure(partial_name(path), [&] { put(partial_name(path), O_TRUNC, text); });
  put_in_place(path);
}

void put_in_place(const fs::path& path) {
  remove_on_failure(partial_name(path), [&] {
    flush_to_disk(partial_name(path));
    fs::rename(partial_name(path), path);
  });
}

void write_with_folders(const fs::path& path, const std::string& text) {
  fs::create_directories(fs::absolute(path).parent_path());
  put(path, O_EXCL, text);
}

void reserve_disk_space(const fs::path& path) {
  Descriptor file(path, O_WRONLY);
  const auto size = static_cast<off_t>(fs::file_size(path));
  if (fallocate(file.get(), 0, 0, size) != 0 && errno != EOPNOTSUPP && errno != ENOSYS) fail(path);
  file.close();
}

void flush_to_disk(const fs::path& path) {
  Descriptor file(path, O_RDONLY);
  file.flush();
  file.close();
}

}  // namespace nopal
