#include "saved_output.hpp"

#include <fmt/format.h>

#include "checked_bytes.hpp"
#include "core/io/retry.hpp"
#include "core/io/saved_file.hpp"

namespace nopal::checkpoint {
namespace {

namespace fs = std::filesystem;
using hdf5::File;
using Growth = OutputFolder::Growth;

/// The output files that a checkpoint has copies of, each with the dataset that holds it.
std::vector<std::pair<std::string, std::string>> copied_files(const Header& header) {
  std::vector<std::pair<std::string, std::string>> found;
  for (const auto& [name, role] : header.files)
    if (role == OutputFolder::Role::history && !header.in_place.contains(name))
      found.emplace_back(name, fmt::format("output/{}", found.size()));
  return found;
}

/// Copies an output file into a dataset, with a checksum. A file that the user has removed is saved as empty.
void save_copy(File& file, const std::string& dataset, const fs::path& source) {
  const std::size_t size = file_exists(source) ? fs::file_size(source) : 0;
  file.add_dataset<char>(dataset, {size});
  std::string chunk;
  std::int64_t sum = 0;
  for (std::size_t offset = 0; offset < size; offset += chunk.size()) {
    chunk = read_part(source, offset, std::min(chunk_bytes, size - offset));
    file.write<char>(dataset, offset, chunk);
    sum = checksum(chunk, sum);
  }
  file.set(dataset, "checksum", sum);
}

/// Writes the copy of one output file to `target`, unless it is empty.
void unpack_copy(const File& file, const std::string& dataset, const fs::path& target) {
  fs::create_directories(target.parent_path());
  fs::remove(target);
  read_bytes(file, dataset, [&](const std::string& chunk) { append_to_file(target, chunk); });
  if (file_exists(target)) flush_to_disk(target);
}

/// The checksum of the bytes just before `end`. It shows whether a file is still the one that was recorded,
/// without reading all of it.
std::int64_t tail_checksum(const fs::path& path, std::size_t end) {
  const std::size_t length = std::min<std::size_t>(end, 65536);
  return checksum(read_part(path, end - length, length));
}

Extent extent_of(const fs::path& path, Growth growth) {
  if (growth == Growth::by_objects)
    return {growth, with_retries([&] { return File(path, File::read_only).object_count(); }), 0};
  const std::size_t size = fs::file_size(path);
  return {growth, size, tail_checksum(path, size)};
}

/// Removes what a file has gained since it had this extent. If it no longer begins with what it had then, it
/// changes nothing and returns false.
bool cut_back(const fs::path& path, const Extent& extent) {
  if (extent.growth == Growth::by_bytes) {
    if (fs::file_size(path) < extent.size || tail_checksum(path, extent.size) != extent.checksum)
      return false;
    fs::resize_file(path, extent.size);
    return true;
  }
  try {
    File file = with_retries([&] { return File(path, File::update); });
    if (file.object_count() < extent.size) return false;
    file.keep_earliest_objects(extent.size);
    file.close();
    return true;
  } catch (const std::system_error&) {
    throw;
  } catch (const std::runtime_error&) {
    return false;
  }
}

/// The fields matter more than the earlier output, so the run resumes even if that is lost.
void cut_back_or_warn(DriverContext& sim, const Header& header) {
  for (const auto& [name, extent] : header.in_place) {
    const fs::path path = sim.output().path() / name;
    sim.output().set_growth(name, extent.growth);
    const bool exists = file_exists(path);
    if (exists && cut_back(path, extent)) continue;
    if (exists) fs::rename(path, damaged_name(path));
    sim.warn(fmt::format(
        "{} {}, and was too large to be copied into the checkpoint; it starts anew after t = {:g}",
        path.string(), exists ? "has changed, so it is now " + damaged_name(name).string() : "is missing",
        header.time));
  }
}

}  // namespace

std::map<std::string, Extent> leave_in_place(const OutputFolder& output, double most_copied_bytes) {
  std::vector<std::pair<double, std::string>> by_size;
  double copied = 0;
  for (const auto& [name, role] : output.files()) {
    if (role != OutputFolder::Role::history || !file_exists(output.path() / name)) continue;
    by_size.emplace_back(fs::file_size(output.path() / name), name);
    copied += by_size.back().first;
  }
  std::ranges::sort(by_size, std::greater{});
  std::map<std::string, Extent> extents;
  for (const auto& [size, name] : by_size) {
    if (copied <= most_copied_bytes || output.growth_of(name) == Growth::anyhow) continue;
    flush_to_disk(output.path() / name);
    extents[name] = extent_of(output.path() / name, output.growth_of(name));
    copied -= size;
  }
  return extents;
}

void save_output(File& file, const OutputFolder& output, const Header& header) {
  file.add_group("output");
  for (const auto& [name, dataset] : copied_files(header)) save_copy(file, dataset, output.path() / name);
}

void restore_output(DriverContext& sim, const std::string& name, const Header& header) {
  const fs::path folder = sim.output().path(), unpacked = folder / unpacking_folder;
  const auto tidy_up = [&] {
    std::error_code ignored;
    if (comm::is_root()) fs::remove_all(unpacked, ignored);
  };
  try {
    // All reading and writing is done before the first file of the run is touched.
    SavedFile(folder / name).read_on_root([&](const File& file) {
      for (const auto& [output, dataset] : copied_files(header))
        unpack_copy(file, dataset, unpacked / dataset);
    });
    sim.output().rewind(header.files, name);
    comm::on_root([&] {
      for (const auto& [output, dataset] : copied_files(header)) {
        fs::create_directories((folder / output).parent_path());
        if (file_exists(unpacked / dataset)) {
          fs::rename(unpacked / dataset, folder / output);
        } else {
          fs::remove(folder / output);
        }
      }
      cut_back_or_warn(sim, header);
    });
  } catch (const std::exception&) {
    tidy_up();
    throw;
  }
  tidy_up();
}

}  // namespace nopal::checkpoint
