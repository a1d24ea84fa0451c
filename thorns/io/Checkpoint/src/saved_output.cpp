#include "saved_output.hpp"

#include <fmt/format.h>

#include "checked_bytes.hpp"
#include "core/io/saved_file.hpp"
#include "mirror.hpp"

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

/// Flushes a file to the disk, and returns how far it has grown.
Extent secure(OutputFolder& output, const std::string& name) {
  const fs::path path = output.path() / name;
  flush_to_disk(path);
  if (output.growth_of(name) == Growth::by_bytes) {
    const std::size_t size = fs::file_size(path);
    return {Growth::by_bytes, size, tail_checksum(path, size)};
  }
  output.use(mirror_name(name), OutputFolder::Role::record);
  if (!output.files().contains(mirror_name(name)))
    throw RunError("cannot write " + (output.path() / mirror_name(name)).string() +
                   "; move any file of that name");
  return update_mirror(path, output.path() / mirror_name(name));
}

/// Removes what a file has gained since it had this extent. If it no longer begins with what it had then, it
/// changes nothing and returns false.
bool cut_back(const fs::path& folder, const std::string& name, const Extent& extent) {
  const fs::path path = folder / name;
  if (extent.growth == Growth::by_objects)
    return restore_from_mirror(path, folder / mirror_name(name), extent);
  if (!file_exists(path) || fs::file_size(path) < extent.size ||
      tail_checksum(path, extent.size) != extent.checksum)
    return false;
  fs::resize_file(path, extent.size);
  return true;
}

/// Renames a file so that it replaces no other, and returns the new name.
fs::path set_aside(const fs::path& path) {
  fs::path aside = damaged_name(path);
  for (int number = 2; file_exists(aside); ++number)
    aside = fmt::format("{}.{}", damaged_name(path).string(), number);
  fs::rename(path, aside);
  return aside.filename();
}

/// The fields matter more than the earlier output, so the run resumes even if that is lost.
void cut_back_or_warn(DriverContext& sim, const Header& header) {
  const fs::path& folder = sim.output().path();
  std::set<std::string> mirrors;
  for (const auto& [name, extent] : header.in_place) {
    sim.output().set_growth(name, extent.growth);
    if (cut_back(folder, name, extent)) {
      mirrors.insert(mirror_name(name));
      continue;
    }
    const std::string fate = file_exists(folder / name)
                                 ? "has changed, so it is now " + set_aside(folder / name).string()
                                 : "is missing";
    sim.warn(fmt::format(
        "{} {}. It was too large to be copied into the checkpoint, and starts anew after t = {:g}",
        (folder / name).string(), fate, header.time));
  }
  // Any other mirror holds planes from after the checkpoint.
  for (const auto& [name, role] : sim.output().files())
    if (name.starts_with("checkpoint/") && name.ends_with(".mirror") && !mirrors.contains(name))
      fs::remove(folder / name);
}

}  // namespace

std::map<std::string, Extent> leave_in_place(OutputFolder& output, double most_copied_bytes) {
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
    extents[name] = secure(output, name);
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
