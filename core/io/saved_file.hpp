// Reads back an HDF5 file that a run has saved, and tells a damaged file from a failing file system.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>

#include "core/io/hdf5.hpp"

namespace nopal {

/// A file was read, and its structure or a checksum is wrong. Every rank throws it together.
struct DamagedFile : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class SavedFile {
 public:
  using Reading = std::function<void(const hdf5::File&)>;

  explicit SavedFile(std::filesystem::path path) : path_(std::move(path)) {}

  /// Has every rank call `reading`, which throws a std::runtime_error if what it finds is wrong. It must not
  /// be collective, and must be safe to repeat: after a failure the file is opened and read again.
  ///
  /// Collective. Throws a DamagedFile if a rank finds the contents wrong twice, and a RunError if the
  /// operating system keeps failing a rank, which says nothing about the file. An InputError passes through.
  void read(const Reading& reading) { read(reading, true); }
  /// The same, but the root alone reads.
  void read_on_root(const Reading& reading);

 private:
  void read(const Reading& reading, bool takes_part);
  /// Returns what is wrong with the file, or an empty text.
  std::string find_damage(const Reading& reading);

  std::filesystem::path path_;
  std::optional<hdf5::File> file_;
};

}  // namespace nopal
