#include "core/io/output_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "core/base/comm.hpp"
#include "core/base/errors.hpp"
#include "core/io/folder_lock.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

constexpr auto manifest = "nopal-files.txt";
constexpr std::string_view role_letters = "hsr";

std::string manifest_line(const std::string& name, OutputFolder::Role role) {
  return fmt::format("{} {}\n", role_letters[static_cast<int>(role)], name);
}

bool stays_inside(const std::string& name) {
  const fs::path relative = fs::path(name).lexically_normal();
  return !relative.empty() && relative.is_relative() && *relative.begin() != "..";
}

}  // namespace

std::string format_row(const std::vector<double>& values) {
  std::string row;
  for (const double value : values) row += fmt::format("{}{:.16e}", row.empty() ? "" : " ", value);
  return row + "\n";
}

void OutputFolder::lock() {
  comm::on_root([&] {
    std::error_code error;
    fs::create_directories(path_, error);
    if (error) throw RunError("cannot make the output directory " + path_.string() + ": " + error.message());
    lock_ = std::make_shared<FolderLock>(path_);
  });
}

OutputFolder::Files OutputFolder::read_manifest() const {
  Files files;
  std::istringstream lines(read_file(path_ / manifest));
  for (std::string line; std::getline(lines, line);)
    if (line.size() > 2 && role_letters.find(line[0]) != std::string_view::npos &&
        stays_inside(line.substr(2)))
      files[line.substr(2)] = static_cast<Role>(role_letters.find(line[0]));
  return files;
}

void OutputFolder::keep_only(const Files& kept) {
  for (const auto& [name, role] : read_manifest()) {
    fs::remove(partial_name(path_ / name));
    if (kept.contains(name)) continue;
    fs::remove(damaged_name(path_ / name));
    fs::remove(path_ / name);
  }
  std::string text;
  for (const auto& [name, role] : kept) text += manifest_line(name, role);
  replace_file(path_ / manifest, text);
  files_ = kept;
}

bool OutputFolder::holds_a_run() const {
  const auto is_result = [&](const auto& entry) {
    return entry.second != Role::record && file_exists(path_ / entry.first);
  };
  return file_exists(path_ / status_file) || std::ranges::any_of(read_manifest(), is_result);
}

void OutputFolder::clear() {
  comm::on_root([&] {
    // Files of Role::record are removed last, and the status file before the parameter file, so that a job
    // that is killed here can be run again.
    Files records = read_manifest();
    std::erase_if(records, [](const auto& entry) { return entry.second != Role::record; });
    keep_only(records);
    if (records.contains(status_file)) fs::remove(path_ / status_file);
    keep_only({});
  });
  release_writes();
}

void OutputFolder::release_writes() {
  const Files earlier = files_;
  if (const auto held = std::exchange(held_, std::nullopt))
    for (const auto& [name, write] : *held)
      if (!earlier.contains(name)) write();
}

void OutputFolder::check_rewind(const Files& files, const std::string& checkpoint) const {
  comm::on_root([&] {
    const auto in_the_way = [&](const auto& entry) {
      return fs::path(entry.first).parent_path() != fs::path(checkpoint).parent_path() &&
             file_exists(path_ / entry.first);
    };
    if (!lists(checkpoint) && (holds_a_run() || std::ranges::any_of(files, in_the_way)))
      throw InputError(
          fmt::format("{} was not written with the output beside it; move it into an empty output directory",
                      (path_ / checkpoint).string()));
    for (const auto& [name, role] : files)
      if (!stays_inside(name))
        throw RunError("the checkpoint names a file outside the output directory: " + name);
  });
}

void OutputFolder::rewind(const Files& files, const std::string& checkpoint) {
  check_rewind(files, checkpoint);
  comm::on_root([&] {
    Files kept = read_manifest();
    std::erase_if(kept, [](const auto& entry) { return entry.second != Role::record; });
    for (const auto& [name, role] : files) kept[name] = role;
    keep_only(kept);
  });
}

void OutputFolder::adopt(const std::string& name) const {
  if (file_exists(path_ / manifest) && !lists(name))
    append_to_file(path_ / manifest, manifest_line(name, Role::record));
}

void OutputFolder::use(const std::string& name, Role role, const std::function<void(const fs::path&)>& edit) {
  if (!comm::is_root()) return;
  try {
    if (!files_.contains(name)) {
      if (file_exists(path_ / name))
        throw RunError((path_ / name).string() +
                       " is not from this run; move it, or choose another Run::output_dir");
      fs::create_directories((path_ / name).parent_path());
      append_to_file(path_ / manifest, manifest_line(name, role));
      flush_to_disk(path_ / manifest);  // Even after a crash, the manifest must list every file.
      files_[name] = role;
    }
    if (edit) edit(path_ / name);
  } catch (const std::exception& error) {
    if (failure_.empty()) failure_ = error.what();
  }
}

void OutputFolder::append(const std::string& name, const std::string& header, const std::string& text) {
  if (held_) return held_->push_back({name, [=, this] { append(name, header, text); }});
  growth_.try_emplace(name, Growth::by_bytes);
  use(name, Role::history,
      [&](const fs::path& path) { append_to_file(path, file_exists(path) ? text : header + text); });
}

void OutputFolder::write(const std::string& name, const std::string& text, Role role) {
  if (held_) return held_->push_back({name, [=, this] { write(name, text, role); }});
  set_growth(name, Growth::anyhow);
  use(name, role, [&](const fs::path& path) { replace_file(path, text); });
}

void OutputFolder::check() {
  if (const auto failure = comm::broadcast_first_nonempty(std::exchange(failure_, "")); !failure.empty())
    throw RunError(failure);
}

}  // namespace nopal
