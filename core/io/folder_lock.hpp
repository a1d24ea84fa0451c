// Keeps a second job out of an output folder, also one on another node of a cluster.
#pragma once

#include <optional>
#include <thread>

#include "core/io/files.hpp"

namespace nopal {

/// Holds the file .nopal-lock of a folder in three ways, because no single one works everywhere:
/// - a lock of fcntl, which GPFS, NFS and most mounts of Lustre honour across nodes;
/// - a flock, which is the only lock that Nopal 0.1.0 takes;
/// - a note of the job's host with a heartbeat, for file systems whose locks are local to a node or missing.
class FolderLock {
 public:
  /// Throws an InputError if a live job holds the folder.
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  Descriptor file_;
  std::jthread heartbeat_;
};

/// Returns the message with which FolderLock would refuse the folder, if a job seems to be running in it.
/// It neither waits nor changes a file.
std::optional<std::string> find_live_job(const std::filesystem::path& folder);

}  // namespace nopal
