// Plot files: all refinement levels in Chombo's HDF5 layout, without ghost cells.
#include <fmt/format.h>

#include "Output/interface.hpp"
#include "core/io/shared_file.hpp"
#include "xdmf.hpp"

namespace nopal::output {
namespace {

const hdf5::Members box_members{"lo_i", "lo_j", "lo_k", "hi_i", "hi_j", "hi_k"};
const hdf5::Members vector_members{"intvecti", "intvectj", "intvectk"};

std::string level_group(int level) { return fmt::format("level_{}", level); }

/// The index in the file of the first cell of level 0. Readers take a coordinate to be an index times the
/// spacing, so indices count from the origin of the coordinates.
Cell first_index(const Domain& domain) {
  return vec([&](int d) -> Index { return std::llround(domain.origin[d] / domain.dx); });
}

/// Appends the six indices of a box. In Chombo's convention the upper corner is part of the box.
void append_box(std::vector<int>& numbers, const Domain& domain, int level, const Box& box) {
  const Cell shift = (Index{1} << level) * first_index(domain);
  for (const Cell& corner : {box.lo + shift, box.hi + shift - Cell{1, 1, 1}}) {
    for (const Index i : corner) numbers.push_back(static_cast<int>(i));
  }
}

/// The offset of each box's values in the level's dataset, followed by the dataset's length.
std::vector<std::int64_t> offsets_of(const Layout& layout, std::size_t components) {
  std::vector<std::int64_t> offsets{0};
  for (const Box& box : layout.boxes())
    offsets.push_back(offsets.back() + box.volume() * static_cast<Index>(components));
  return offsets;
}

void create_level_datasets(hdf5::File& file, const DriverContext& sim, int level, std::size_t components) {
  const Domain& domain = sim.domain();
  const Layout& layout = sim.mesh()[level].layout.whole();
  const std::string group = level_group(level), attributes = group + "/data_attributes";
  std::vector<int> whole, boxes;
  append_box(whole, domain, level, domain.box(level));
  for (const Box& box : layout.boxes()) append_box(boxes, domain, level, box);

  file.add_group(group);
  file.set(group, "dx", domain.spacing(level));
  file.set(group, "dt", sim.clock().time_step(level));
  file.set(group, "time", sim.time());
  file.set(group, "ref_ratio", 2);
  file.set(group, "prob_domain", box_members, whole);
  for (int d = 0; d < 3; ++d)
    file.set(group, fmt::format("is_periodic_{}", d), domain.is_periodic(d) ? 1 : 0);
  file.add_records(group + "/boxes", box_members, boxes);
  const auto offsets = offsets_of(layout, components);
  file.add_filled<std::int64_t>(group + "/data:offsets=0", offsets);
  file.add_dataset<double>(group + "/data:datatype=0", {static_cast<std::size_t>(offsets.back())});
  file.add_link(group + values_dataset, group + "/data:datatype=0");
  file.add_dataset<char>(group + hidden_dataset, {static_cast<std::size_t>(layout.cells())});
  file.add_group(attributes);
  file.set(attributes, "comps", static_cast<int>(components));
  file.set(attributes, "objectType", "FArrayBox");
  for (const char* name : {"ghost", "outputGhost"}) file.set(attributes, name, vector_members, {0, 0, 0});
}

void create_datasets(hdf5::File& file, const DriverContext& sim, const std::vector<Component>& components) {
  file.add_group("Chombo_global");
  file.set("Chombo_global", "SpaceDim", 3);
  file.set("Chombo_global", "testReal", 0.0);
  file.set("/", "filetype", "VanillaAMRFileType");
  file.set("/", "time", sim.time());
  file.set("/", "iteration", sim.tick());
  file.set("/", "num_levels", sim.mesh().size());
  file.set("/", "max_level", sim.mesh().size() - 1);
  file.set("/", "num_components", static_cast<int>(components.size()));
  for (std::size_t c = 0; c < components.size(); ++c)
    file.set("/", fmt::format("component_{}", c), components[c].name());
  for (int level = 0; level < sim.mesh().size(); ++level)
    create_level_datasets(file, sim, level, components.size());
}

/// Writes this rank's boxes of one level, each in the order [component][z][y][x].
void fill_level(hdf5::File& file, const DriverContext& sim, int level, const TileProgram& program,
                const std::vector<Component>& components) {
  const Level& data = sim.mesh()[level];
  const auto offsets = offsets_of(data.layout.whole(), components.size());
  std::vector<double> values;
  for (const PatchRegion& region : whole_patches(data.patches)) {
    const Box& box = region.box;
    values.resize(box.volume() * components.size());
    const View view{values.data(), box, {1, box.width(0), box.width(0) * box.width(1)}, box.volume()};
    const Sweep sweep{data.patches, level, sim.time(), cut_into_tiles({region})};
    // Derived variables are computed a tile, or a few rows of cells, at a time. Each result is in a numbered
    // slot of the tile (scheduler/kernel/tile.hpp).
    for_each_tile(program, sweep, [&](std::size_t number, const Tile& tile) {
      for (Index c = 0; c < std::ssize(components); ++c)
        store_slot(tile, sweep.tiles[number].box, program.slot_of(components[c]), view, c);
    });
    const int number = data.layout.whole_of(data.layout.first(comm::rank()) + static_cast<int>(region.patch));
    const Box& whole = data.layout.whole().boxes()[number];
    const Index offset = offsets[number], cells_below = whole.with(2, whole.lo[2], box.lo[2]).volume();
    // A piece of a box has a stretch of each component.
    const std::size_t stretch = box == whole ? values.size() : box.volume();
    for (std::size_t i = 0; i * stretch < values.size(); ++i)
      file.write<double>(level_group(level) + values_dataset, offset + i * whole.volume() + cells_below,
                         std::span(values).subspan(i * stretch, stretch));

    // Cells that a finer level covers are flagged, so that ParaView hides them.
    std::vector<char> hidden(box.volume());
    for (const Box& part : sim.mesh().covered(level, box))
      for_each_row(part, [&](const Cell& row) {
        std::fill_n(&hidden[dot(row - box.lo, view.stride)], part.width(0), hidden_flag);
      });
    file.write<char>(level_group(level) + hidden_dataset, offset / std::ssize(components) + cells_below,
                     hidden);
  }
}

}  // namespace

void write_plot(const WritePlot& in) {
  DriverContext& sim = in.sim;
  const auto components = sim.schedule().select(in.param.plot);
  if (components.empty()) return;
  const Domain& domain = sim.domain();
  const Point displacement =
      vec([&](int d) { return domain.dx * static_cast<double>(first_index(domain)[d]) - domain.origin[d]; });
  if (length(displacement) > 1e-9 * domain.dx)
    sim.warn(
        fmt::format("Grid::xyz_min is not a multiple of Grid::dx, so the coordinates in plot files are moved "
                    "by ({:g}, {:g}, {:g})",
                    displacement[0], displacement[1], displacement[2]));

  const TileProgram program(sim.schedule(), sim.settings(), /*routines=*/{}, variables_of(components));
  // The ghost cells are filled only if some variable needs derivatives.
  for (int level = 0; level < sim.mesh().size() && program.reads_ghosts(); ++level) sim.with_ghosts(level);
  const std::string stem = fmt::format("it_{:012}", sim.tick()), name = "plot/" + stem + ".hdf5";
  sim.output().use(name, OutputFolder::Role::snapshot);
  sim.output().check();
  write_shared_file(
      sim.output().path() / name, [&](hdf5::File& file) { create_datasets(file, sim, components); },
      [&](hdf5::File& file) {
        for (int level = 0; level < sim.mesh().size(); ++level)
          fill_level(file, sim, level, program, components);
      });
  sim.output().use("plot/" + stem + ".xmf", OutputFolder::Role::snapshot,
                   [&](const std::filesystem::path& path) {
                     replace_file(path, describe_plot(sim, components, stem + ".hdf5"));
                   });
}

}  // namespace nopal::output
