// Operations on files that fail with the file's name and the system's reason.
#pragma once

#include <filesystem>
#include <string>

namespace nopal {

/// Where a file is written until it is whole.
inline std::filesystem::path partial_name(const std::filesystem::path& path) {
  return path.string() + ".partial";
}
/// Where a damaged file is set aside.
inline std::filesystem::path damaged_name(const std::filesystem::path& path) {
  return path.string() + ".damaged";
}

// These three try again after an error that may pass, and throw if it stays.
bool file_exists(const std::filesystem::path& path);
/// Returns an empty text if there is no such file.
std::string read_file(const std::filesystem::path& path);
/// Returns exactly `size` bytes, starting at `offset`.
std::string read_part(const std::filesystem::path& path, std::size_t offset, std::size_t size);

/// If a write fails, the file is cut back to its earlier length, so that it does not end in half a row.
void append_to_file(const std::filesystem::path& path, const std::string& text);
/// Writes through a temporary name, so that a reader sees the old text or the new, whole. If that fails,
/// the old text stays.
void replace_file(const std::filesystem::path& path, const std::string& text);
/// Flushes the finished file at partial_name(path) to the disk, and only then renames it to `path`. If that
/// fails, the partial file is removed.
void put_in_place(const std::filesystem::path& path);

/// Writes a file that does not exist yet, and makes the folders that are missing.
void write_with_folders(const std::filesystem::path& path, const std::string& text);

/// Gives a file's holes their blocks, where the file system can.
void reserve_disk_space(const std::filesystem::path& path);
/// Waits until a file, or a folder's list of names, is on the disk.
void flush_to_disk(const std::filesystem::path& path);

/// An open file.
class Descriptor {
 public:
  /// `flags` are those of open(2).
  Descriptor(const std::filesystem::path& path, int flags);
  ~Descriptor();
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int get() const { return number_; }
  /// Waits until the file is on the disk. Throws if any write to it has failed since it was opened.
  void flush() const;
  /// Unlike the destructor, this throws on failure: NFS and disk quotas may report a lost write only here.
  void close();

 private:
  std::filesystem::path path_;
  int number_;
};

}  // namespace nopal
