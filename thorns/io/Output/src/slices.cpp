// Output on lines and planes. The coordinate axes and planes pass through no cell centre, so the values are
// interpolated onto them.
#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "Output/interface.hpp"
#include "core/io/hdf5.hpp"
#include "core/io/retry.hpp"

namespace nopal::output {
namespace {

/// A rectangle of one level's cells in the slice; Carpet calls it a component.
struct Piece {
  int level = 0;
  int number = 0;
  Box box;
};

struct Slice {
  std::vector<int> axes;
  std::vector<Piece> pieces;
  std::vector<Point> points;  ///< The points of each piece in turn, with x varying fastest.
};

/// The line or plane along `axes`, such as "x" or "xy", through a point, on every level that meets it.
Slice cut(const DriverContext& sim, const std::string& axes, const Point& through) {
  const Domain& domain = sim.domain();
  Slice slice;
  for (const char axis : axes) slice.axes.push_back(axis - 'x');
  const auto along = [&](int d) { return std::ranges::count(slice.axes, d) > 0; };
  for (int level = 0; level < sim.mesh().size(); ++level) {
    Box region = domain.box(level);
    const Box whole_domain = domain.box_with_images(level);
    for (int d = 0; d < 3; ++d) {
      const auto containing_cell =
          static_cast<Index>(std::floor((through[d] - domain.origin[d]) / domain.spacing(level)));
      const Index i = std::clamp(containing_cell, whole_domain.lo[d], whole_domain.hi[d] - 1);
      if (!along(d)) region = region.with(d, i, i + 1);
    }
    Boxes boxes;
    for (const Overlap& overlap : sim.mesh()[level].layout.whole().overlaps(domain, level, region))
      boxes.push_back(overlap.box);
    int number = 0;
    for (const Box& box : coalesce(boxes)) {
      slice.pieces.push_back({level, number++, box});
      for_each_cell(box, [&](const Cell& cell) {
        slice.points.push_back(
            vec([&](int d) { return along(d) ? domain.centre(level, d, cell[d]) : through[d]; }));
      });
    }
  }
  return slice;
}

/// Creates a file without slices, with the attributes that readers of Carpet's HDF5 files expect.
void start_file(const DriverContext& sim, const std::filesystem::path& path) {
  hdf5::File file(partial_name(path), hdf5::File::create);
  const std::string group = "Parameters and Global Attributes";
  file.add_group(group);
  file.set(group, "nioprocs", 1);
  // Readers look for Carpet's own parameter.
  const std::string text = "IOHDF5::output_ghost_points = \"no\"\n" + sim.parameters().to_text();
  file.add_filled<char>(group + "/All Parameters", text);
  file.close();
  put_in_place(path);
}

/// Allocates the disk space that the slice will need, if the file system supports that. If the disk filled up
/// while HDF5 rewrote the file's index, the earlier slices would be lost.
void reserve_disk_space(const std::filesystem::path& path, const Slice& slice) {
  const Descriptor file(path, O_WRONLY);
  constexpr std::size_t bytes_for_the_index = 1 << 17, bytes_per_piece = 1 << 11;  // Generous bounds.
  const std::size_t bytes =
      sizeof(double) * slice.points.size() + bytes_per_piece * slice.pieces.size() + bytes_for_the_index;
  if (fallocate(file.get(), FALLOC_FL_KEEP_SIZE, lseek(file.get(), 0, SEEK_END), static_cast<off_t>(bytes)) !=
          0 &&
      (errno == ENOSPC || errno == EDQUOT))
    throw std::system_error(errno, std::generic_category(), "cannot write " + path.string());
}

void add_piece(hdf5::File& file, const DriverContext& sim, const Slice& slice, const Piece& piece,
               const std::string& variable, std::span<const double> values) {
  const std::string name =
      fmt::format("{} it={} tl=0 rl={} c={}", variable, sim.tick(), piece.level, piece.number);
  std::vector<std::size_t> shape;
  std::vector<double> origin;
  for (const int d : slice.axes) {
    shape.insert(shape.begin(), piece.box.width(d));
    origin.push_back(sim.domain().centre(piece.level, d, piece.box.lo[d]));
  }
  file.add_dataset<double>(name, shape);
  file.write(name, 0, values);
  file.set(name, "name", variable);
  file.set(name, "level", piece.level);
  file.set(name, "timestep", sim.tick());
  file.set(name, "time", sim.time());
  file.set(name, "origin", origin);
  file.set(name, "delta", std::vector<double>(shape.size(), sim.domain().spacing(piece.level)));
  file.set(name, "cctk_nghostzones", std::vector<int>(shape.size(), 0));
}

}  // namespace

void write_slices(const WriteSlices& in) {
  const auto components = in.sim.schedule().select(in.param.slice);
  if (components.empty()) return;
  for (const auto& axes : std::set(in.param.slice_axes.begin(), in.param.slice_axes.end())) {
    const Slice slice = cut(in.sim, axes, in.param.slice_through);
    const auto values = sample(in.sim, components, slice.points);
    for (std::size_t c = 0; c < components.size(); ++c) {
      const auto add_pieces = [&](const std::filesystem::path& path) {
        if (!file_exists(path)) start_file(in.sim, path);
        reserve_disk_space(path, slice);
        hdf5::File file = with_retries([&] { return hdf5::File(path, hdf5::File::update); });
        std::size_t point = 0;
        for (const Piece& piece : slice.pieces) {
          std::vector<double> own(piece.box.volume());
          for (double& value : own) value = values[point++ * components.size() + c];
          add_piece(file, in.sim, slice, piece, components[c].full_name(), own);
        }
        file.close();
      };
      const std::string name = fmt::format("{}.{}.h5", components[c].name(), axes);
      in.sim.output().set_growth(name, OutputFolder::Growth::by_objects);
      in.sim.output().use(name, OutputFolder::Role::history, add_pieces);
    }
  }
}

}  // namespace nopal::output
