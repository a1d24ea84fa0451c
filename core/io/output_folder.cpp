#include "core/io/output_folder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <utility>

#include "core/base/comm.hpp"
#include "core/base/errors.hpp"
#include "core/io/files.hpp"

namespace nopal {

namespace fs = std::filesystem;

std::string format_row(const std::vector<double>& values) {
  std::string row;
  for (const double value : values) row += fmt::format("{}{:.16e}", row.empty() ? "" : " ", value);
  return row + "\n";
}

bool OutputFolder::holds_a_run() const {
  std::error_code ignored;
  return comm::max(comm::is_root() && fs::exists(path_ / "run.yaml", ignored) ? 1 : 0) > 0;
}

void OutputFolder::clear() {
  comm::on_root([&] {
    std::error_code error;
    fs::create_directories(path_, error);
    if (error) throw RunError("cannot make the output folder " + path_.string() + ": " + error.message());
    std::ifstream list(path_ / manifest);
    for (std::string name; std::getline(list, name);) {
      const fs::path relative = fs::path(name).lexically_normal();
      if (!name.empty() && relative.is_relative() && *relative.begin() != "..")
        fs::remove(path_ / relative, error);
    }
    replace_file(path_ / manifest, "");
  });
  files_.clear();
}

void OutputFolder::claim(const std::string& name) {
  if (fs::exists(path_ / name))
    throw RunError((path_ / name).string() +
                   " is not from this run; move it, or choose another Run::output_dir");
  append_to_file(path_ / manifest, name + "\n");
  files_[name] = 0;
}

template <class F>
void OutputFolder::attempt(F write) {
  if (!comm::is_root()) return;
  try {
    write();
  } catch (const std::exception& error) {
    if (failure_.empty()) failure_ = error.what();
  }
}

void OutputFolder::append(const std::string& name, const std::string& header, const std::string& text) {
  attempt([&] {
    if (!files_.contains(name)) claim(name);
    const std::string addition = files_[name] == 0 ? header + text : text;
    append_to_file(path_ / name, addition);
    files_[name] += addition.size();
  });
}

void OutputFolder::write(const std::string& name, const std::string& text) {
  attempt([&] {
    if (!files_.contains(name)) claim(name);
    replace_file(path_ / name, text);
  });
}

void OutputFolder::check() {
  if (const auto failure = comm::first_text(std::exchange(failure_, "")); !failure.empty())
    throw RunError(failure);
}

}  // namespace nopal
