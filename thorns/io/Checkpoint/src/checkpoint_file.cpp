#include "checkpoint_file.hpp"

#include <fmt/format.h>

#include "checked_bytes.hpp"
#include "core/io/saved_file.hpp"
#include "core/io/shared_file.hpp"
#include "saved_output.hpp"

namespace nopal::checkpoint {
namespace {

namespace fs = std::filesystem;
using hdf5::File;

constexpr std::size_t numbers_per_box = sizeof(Box) / sizeof(Index);

std::string level_path(int level, const char* dataset) { return fmt::format("level_{}/{}", level, dataset); }

/// Where the values of a box start in the dataset of its level. The pieces of a cut box follow each other
/// there.
Index offset_of(const Layout& layout, int box, Index components) {
  return components * volume({layout.boxes().begin(), layout.boxes().begin() + box});
}

/// Appends the values of a patch, without its ghost cells.
void pack(const MeshConfig& config, const View& patch, std::vector<double>& values) {
  const std::size_t start = values.size();
  values.resize(start + config.components() * patch.box.volume());
  copy(patch, {}, View::rows(&values[start], patch.box, config.components()), patch.box, config.parities);
}

/// The checksum of each whole box of a level. Collective.
std::vector<std::int64_t> box_checksums(const DriverContext& sim, int level) {
  std::vector<std::int64_t> own;
  std::vector<double> values;
  for (const View& patch : sim.mesh()[level].patches) {
    values.clear();
    pack(sim.config(), patch, values);
    own.push_back(checksum(values));
  }
  const auto of_pieces = comm::concatenate(own);
  const Layout& layout = sim.mesh()[level].layout;
  std::vector<std::int64_t> sums(layout.whole().size());
  for (int piece = 0; piece < layout.size(); ++piece) {
    std::int64_t& sum = sums[layout.whole_of(piece)];
    sum = joined_checksum(sum, of_pieces[piece],
                          sizeof(double) * sim.config().components() * layout.boxes()[piece].volume());
  }
  return sums;
}

void create_datasets(File& file, DriverContext& sim, const std::vector<std::vector<std::int64_t>>& checksums,
                     double most_copied_bytes) {
  auto in_place = leave_in_place(sim.output(), most_copied_bytes);  // It may add to the files of the run.
  Header header = header_of(sim);
  header.in_place = std::move(in_place);
  const std::string text = to_yaml(header);
  file.set("/", "format_version", header.in_place.empty() ? 1 : format_version);
  file.add_filled<char>("header", text);
  file.set("header", "checksum", checksum(text));
  save_output(file, sim.output(), header);
  for (int level = 0; level < sim.mesh().size(); ++level) {
    const Layout& layout = sim.mesh()[level].layout.whole();
    file.add_group(level_path(level, ""));
    file.add_filled<Index>(level_path(level, "boxes"), {reinterpret_cast<const Index*>(layout.boxes().data()),
                                                        numbers_per_box * layout.size()});
    file.add_filled<std::int64_t>(level_path(level, "checksums"), checksums[level]);
    file.add_dataset<double>(level_path(level, "data"),
                             {static_cast<std::size_t>(layout.cells() * sim.config().components())});
  }
}

/// A rank's boxes of a level are one stretch of its dataset, so small ones are written together.
void write_level(File& file, const DriverContext& sim, int level) {
  const Level& data = sim.mesh()[level];
  Index offset = offset_of(data.layout, data.layout.first(comm::rank()), sim.config().components());
  std::vector<double> values;
  for (const View& patch : data.patches) {
    pack(sim.config(), patch, values);
    if (sizeof(double) * values.size() < chunk_bytes && &patch != &data.patches.back()) continue;
    file.write<double>(level_path(level, "data"), offset, values);
    offset += std::ssize(values);
    values.clear();
  }
}

/// Rank 0 reads the boxes of a level, and passes them to the others. Collective.
Boxes read_boxes(SavedFile& saved, int level, std::int64_t expected_checksum) {
  std::vector<Index> numbers;
  saved.read_on_root([&](const File& file) {
    numbers = file.read_all<Index>(level_path(level, "boxes"));
    expect_checksum(checksum(numbers), expected_checksum, level_path(level, "boxes"));
  });
  numbers = comm::concatenate(numbers);
  Boxes boxes;
  for (auto n = numbers.begin(); n != numbers.end(); n += numbers_per_box)
    boxes.push_back({{n[0], n[1], n[2]}, {n[3], n[4], n[5]}});
  return boxes;
}

/// Reads this rank's patches of a level. A checksum is of a whole box, so each piece of one reads all of it.
/// The order of the boxes does not depend on the number of ranks, so any number can read them.
void read_level(const File& file, const DriverContext& sim, int level) {
  const Level& data = sim.mesh()[level];
  const Layout& whole = data.layout.whole();
  if (file.size(level_path(level, "checksums")) != whole.boxes().size())
    throw std::runtime_error(level_path(level, "checksums") + " does not have one for each box");
  if (data.patches.empty()) return;
  const int first = data.layout.whole_of(data.layout.first(comm::rank()));
  std::vector<std::int64_t> sums(data.patches.size());
  file.read<std::int64_t>(level_path(level, "checksums"), first, sums);
  const Index components = sim.config().components();
  Index offset = offset_of(whole, first, components);
  std::vector<double> values;
  for (std::size_t i = 0; i < data.patches.size(); ++i) {
    const Box& box = whole.boxes()[first + i];
    values.resize(components * box.volume());
    file.read<double>(level_path(level, "data"), offset, values);
    expect_checksum(checksum(values), sums[i], fmt::format("box {} of level {}", first + i, level));
    copy(View::rows(values.data(), box, components), {}, data.patches[i], data.patches[i].box,
         sim.config().parities);
    offset += std::ssize(values);
  }
}

}  // namespace

double field_bytes(const DriverContext& sim) {
  return static_cast<double>(sizeof(double) * sim.mesh().cells() * sim.config().components());
}

void write_checkpoint(DriverContext& sim, const fs::path& path, double most_copied_bytes) {
  std::vector<std::vector<std::int64_t>> checksums(sim.mesh().size());
  for (int level = 0; level < sim.mesh().size(); ++level) checksums[level] = box_checksums(sim, level);
  write_shared_file(
      path, [&](File& file) { create_datasets(file, sim, checksums, most_copied_bytes); },
      [&](File& file) {
        for (int level = 0; level < sim.mesh().size(); ++level) write_level(file, sim, level);
      });
}

Header read_header(const fs::path& path) {
  std::string text;
  SavedFile(path).read_on_root([&](const File& file) {
    if (const auto version = file.integer("/", "format_version"); version > format_version)
      throw InputError(fmt::format("{} has format {}, and this Nopal reads up to {}; use a later release",
                                   path.string(), version, format_version));
    text.clear();
    read_bytes(file, "header", [&](const std::string& chunk) { text += chunk; });
    from_yaml(text);  // A header that does not parse is damaged.
  });
  return from_yaml(comm::broadcast_first_nonempty(text));
}

void read_fields(DriverContext& sim, const fs::path& path, const Header& header) {
  SavedFile saved(path);
  std::vector<Boxes> levels(header.box_checksums.size());
  for (int level = 0; level < std::ssize(levels); ++level)
    levels[level] = read_boxes(saved, level, header.box_checksums[level]);
  sim.restore_mesh(header.tick, header.cell_steps, levels,
                   [&](int level) { saved.read([&](const File& file) { read_level(file, sim, level); }); });
}

}  // namespace nopal::checkpoint
