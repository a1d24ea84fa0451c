// The output directory of a run.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "core/io/files.hpp"

namespace nopal {

class FolderLock;

/// Formats one line of a time series, with enough digits that every double reads back exactly.
std::string format_row(const std::vector<double>& values);

/// Manages the files in a run's output directory. It lists each file that it writes in a manifest, and never
/// overwrites or removes a file that is not listed. A run may consist of several jobs, each of which resumes
/// from a checkpoint of the one before.
///
/// All ranks must make the same calls, but only rank 0 writes. Each write goes to the operating system at
/// once. A failure is remembered until check() throws it on all ranks.
class OutputFolder {
 public:
  /// What becomes of a file when the run resumes from a checkpoint.
  enum class Role {
    history,   ///< The file changes during the run, and is put back as it was at the checkpoint.
    snapshot,  ///< The file is written once, and is kept if it is older than the checkpoint.
    record     ///< The file describes the run's jobs, and is always kept.
  };
  /// How a file of Role::history changes. One that only grows can be cut back, so it needs no copy.
  enum class Growth {
    anyhow,
    by_bytes,   ///< Text is appended.
    by_objects  ///< It is an HDF5 file whose root group gains objects.
  };
  using Files = std::map<std::string, Role>;

  static constexpr auto status_file = "run.yaml";

  explicit OutputFolder(std::filesystem::path path) : path_(std::move(path)) {}

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// The files of this run. The list is valid only on rank 0.
  [[nodiscard]] const Files& files() const { return files_; }

  /// Whether a job has left its status or any results here.
  [[nodiscard]] bool holds_a_run() const;
  /// Creates the directory and locks it until the process ends. Throws an InputError if a running job holds
  /// it. Collective.
  void lock();
  /// Postpones append() and write() until clear(), so that nothing is written before the run owns its
  /// directory.
  void hold_writes() { held_.emplace(); }
  /// Undoes hold_writes(), and carries out the postponed writes. Those to files that the run already has are
  /// left out: it has resumed, and an earlier job has made them.
  void release_writes();
  /// Removes the files of earlier jobs, and then carries out the postponed writes. Collective.
  void clear();
  /// Prepares to resume from `checkpoint`, at whose time the run had `files`: removes all later files except
  /// those of Role::record. If the checkpoint was copied from another directory, this one must hold neither a
  /// run nor any of those files. Collective.
  void rewind(const Files& files, const std::string& checkpoint);
  /// Throws the InputError with which rewind() would refuse, and changes nothing. Collective.
  void check_rewind(const Files& files, const std::string& checkpoint) const;
  /// Adds to the manifest a file, such as a plot, that another command has made from this run, so that
  /// clear() removes it with the run. It does nothing in a directory that Nopal did not write.
  void adopt(const std::string& name) const;
  /// Whether a job has written this file here.
  [[nodiscard]] bool lists(const std::string& name) const { return read_manifest().contains(name); }

  /// Appends `text` to a time series. A new file begins with `header`.
  void append(const std::string& name, const std::string& header, const std::string& text);
  /// Writes or replaces a whole file atomically.
  void write(const std::string& name, const std::string& text, Role role = Role::history);
  /// Adds a file to the manifest, and calls `edit` with its path on rank 0.
  void use(const std::string& name, Role role,
           const std::function<void(const std::filesystem::path&)>& edit = {});
  /// Declares how a file changes that is edited through use(). append() and write() do so themselves.
  void set_growth(const std::string& name, Growth growth) { growth_[name] = growth; }
  [[nodiscard]] Growth growth_of(const std::string& name) const {
    return growth_.contains(name) ? growth_.at(name) : Growth::anyhow;
  }
  /// Throws a RunError if a write has failed. Collective.
  void check();

 private:
  /// Reads the list of the files that jobs have written here. No other file is ever removed.
  [[nodiscard]] Files read_manifest() const;
  void keep_only(const Files& kept);

  std::filesystem::path path_;
  std::shared_ptr<FolderLock> lock_;
  Files files_;
  std::map<std::string, Growth> growth_;
  std::string failure_;
  std::optional<std::vector<std::pair<std::string, std::function<void()>>>> held_;  ///< By file.
};

}  // namespace nopal
