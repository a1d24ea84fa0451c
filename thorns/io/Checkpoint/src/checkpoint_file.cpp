#include "checkpoint_file.hpp"

#include <fmt/core.h>

#include <fstream>

#include "core/io/checksum.hpp"
#include "core/io/shared_file.hpp"

namespace nopal::checkpoint {
namespace {

namespace fs = std::filesystem;
using hdf5::File;

constexpr std::size_t chunk_bytes = std::size_t{4} << 20;
constexpr std::size_t numbers_per_box = sizeof(Box) / sizeof(Index);

std::string level_path(int level, const char* dataset) { return fmt::format("level_{}/{}", level, dataset); }

void expect_checksum(std::int64_t found, std::int64_t expected, const std::string& what) {
  if (found != expected) throw RunError("the checksum of " + what + " is wrong");
}

/// The files that a checkpoint has copies of, each with the dataset that holds it.
std::vector<std::pair<std::string, std::string>> copies(const OutputFolder::Files& files) {
  std::vector<std::pair<std::string, std::string>> found;
  for (const auto& [name, role] : files)
    if (role == OutputFolder::Role::history) found.emplace_back(name, fmt::format("output/{}", found.size()));
  return found;
}

/// Calls visit(number of the box, its offset in the level's data, its patch, room for its packed values) for
/// this rank's boxes.
template <class Visit>
void for_each_box(const Simulation& sim, int level, Visit visit) {
  const Level& data = sim.mesh()[level];
  const int first = data.layout.first(comm::rank());
  const Index components = sim.config().components();
  Index offset = components * volume({data.layout.boxes().begin(), data.layout.boxes().begin() + first});
  std::vector<double> packed;
  for (std::size_t i = 0; i < data.patches.size(); ++i) {
    packed.resize(components * data.mine[i].volume());
    visit(first + i, offset, data.patches[i], std::span(packed));
    offset += std::ssize(packed);
  }
}

/// A file that the user has removed is saved as empty.
void save_copy(File& file, const std::string& dataset, const fs::path& source) {
  const std::size_t size = fs::exists(source) ? fs::file_size(source) : 0;
  file.add_dataset<char>(dataset, {size});
  std::ifstream in(source, std::ios::binary);
  std::string chunk;
  std::int64_t sum = 0;
  for (std::size_t offset = 0; offset < size; offset += chunk.size()) {
    chunk.resize(std::min(chunk_bytes, size - offset));
    if (!in.read(chunk.data(), std::ssize(chunk))) throw RunError("cannot read " + source.string());
    file.write<char>(dataset, offset, chunk);
    sum = checksum(chunk, sum);
  }
  file.set(dataset, "checksum", sum);
}

/// Gives `take` a dataset of bytes piece by piece, and then checks their sum.
void read_bytes(const File& file, const std::string& dataset,
                const std::function<void(const std::string&)>& take) {
  const std::size_t size = file.size(dataset);
  std::string chunk;
  std::int64_t sum = 0;
  for (std::size_t offset = 0; offset < size; offset += chunk.size()) {
    chunk.resize(std::min(chunk_bytes, size - offset));
    file.read<char>(dataset, offset, chunk);
    sum = checksum(chunk, sum);
    take(chunk);
  }
  expect_checksum(sum, file.integer(dataset, "checksum"), dataset);
}

void lay_out(File& file, Simulation& sim) {
  const Header header = header_of(sim);
  const std::string text = to_yaml(header);
  file.set("/", "format_version", format_version);
  file.add_filled<char>("header", text);
  file.set("header", "checksum", checksum(text));
  file.add_group("output");
  for (const auto& [name, dataset] : copies(header.files))
    save_copy(file, dataset, sim.output().path() / name);
  for (int level = 0; level < sim.mesh().size(); ++level) {
    const Layout& layout = sim.mesh()[level].layout;
    file.add_group(level_path(level, ""));
    file.add_filled<Index>(level_path(level, "boxes"), {reinterpret_cast<const Index*>(layout.boxes().data()),
                                                        numbers_per_box * layout.size()});
    file.add_dataset<std::int64_t>(level_path(level, "checksums"), {layout.boxes().size()});
    file.add_dataset<double>(level_path(level, "data"),
                             {static_cast<std::size_t>(layout.cells() * sim.config().components())});
  }
}

void fill(File& file, const Simulation& sim) {
  for (int level = 0; level < sim.mesh().size(); ++level) {
    std::vector<std::int64_t> sums;
    for_each_box(sim, level, [&](std::size_t, Index offset, const View& patch, std::span<double> packed) {
      copy(patch, {}, View::rows(packed.data(), patch.box, sim.config().components()), patch.box,
           sim.config().parities);
      file.write<double>(level_path(level, "data"), offset, packed);
      sums.push_back(checksum(packed));
    });
    file.write<std::int64_t>(level_path(level, "checksums"), sim.mesh()[level].layout.first(comm::rank()),
                             sums);
  }
}

Boxes read_boxes(const File& file, int level, std::int64_t expected_checksum) {
  Boxes boxes(file.size(level_path(level, "boxes")) / numbers_per_box);
  file.read<Index>(level_path(level, "boxes"), 0,
                   {reinterpret_cast<Index*>(boxes.data()), numbers_per_box * boxes.size()});
  expect_checksum(checksum(boxes), expected_checksum, level_path(level, "boxes"));
  return boxes;
}

/// The order of a level's boxes does not depend on the number of ranks.
void read_level(const File& file, const Simulation& sim, int level) {
  const auto sums = file.read_all<std::int64_t>(level_path(level, "checksums"));
  for_each_box(
      sim, level, [&](std::size_t number, Index offset, const View& patch, std::span<double> packed) {
        file.read(level_path(level, "data"), offset, packed);
        expect_checksum(checksum(packed), sums.at(number), fmt::format("box {} of level {}", number, level));
        copy(View::rows(packed.data(), patch.box, sim.config().components()), {}, patch, patch.box,
             sim.config().parities);
      });
}

}  // namespace

double checkpoint_bytes(Simulation& sim) {
  auto bytes = static_cast<double>(sizeof(double) * sim.mesh().cells() * sim.config().components());
  for (const auto& [name, dataset] : copies(sim.output().files())) {
    std::error_code missing;
    const auto size = fs::file_size(sim.output().path() / name, missing);
    bytes += missing ? 0 : static_cast<double>(size);
  }
  return comm::max(bytes);
}

void write_checkpoint(Simulation& sim, const fs::path& path) {
  write_shared_file(path, [&](File& file) { lay_out(file, sim); }, [&](File& file) { fill(file, sim); });
}

Header read_header(const fs::path& path) {
  std::string text;
  comm::on_root([&] {
    const File file(path, File::read_only);
    if (const auto version = file.integer("/", "format_version"); version > format_version)
      throw InputError(fmt::format("{} has format {}, and this Nopal reads up to {}; use a later release",
                                   path.string(), version, format_version));
    read_bytes(file, "header", [&](const std::string& chunk) { text += chunk; });
  });
  text = comm::first_text(text);
  Header header;
  comm::together([&] { header = from_yaml(text); });
  return header;
}

void read_fields(Simulation& sim, const fs::path& path, const Header& header) {
  std::optional<File> file;
  std::vector<Boxes> levels;
  comm::together([&] {
    file.emplace(path, File::read_only);
    for (const std::int64_t sum : header.box_checksums)
      levels.push_back(read_boxes(*file, static_cast<int>(levels.size()), sum));
  });
  comm::on_root([&] {
    for (const auto& [name, dataset] : copies(header.files))
      read_bytes(*file, dataset, [](const std::string&) {});
  });
  sim.stepper().resume(header.tick, header.cell_steps, levels,
                       [&](int level) { comm::together([&] { read_level(*file, sim, level); }); });
}

void restore_output(Simulation& sim, const fs::path& path, const Header& header) {
  comm::on_root([&] {
    const File file(path, File::read_only);
    for (const auto& [name, dataset] : copies(header.files)) {
      const fs::path target = sim.output().path() / name, temporary = partial_name(target);
      fs::remove(temporary);
      read_bytes(file, dataset, [&](const std::string& chunk) { append_to_file(temporary, chunk); });
      if (fs::exists(temporary)) {
        fs::rename(temporary, target);
      } else {
        fs::remove(target);
      }
    }
  });
}

}  // namespace nopal::checkpoint
