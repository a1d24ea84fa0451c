// Turns the parameters of Grid into the domain and the sizes of boxes, and checks them. The user gives the
// whole domain, of which only the part that the symmetries do not repeat is stored. Refined boxes are made of
// blocks, which are cubes of block_factor cells on a side.
#include <fmt/format.h>

#include "Grid/interface.hpp"

namespace nopal::grid {
namespace {

constexpr double max_base_boxes = 0x1p20;
constexpr double max_cells_across = 0x1p50;  // Beyond this, a double cannot tell the finest cells apart.

/// Sets the faces, the origin and the number of cells in direction d. If the parameters are refused, the
/// number of cells stays zero.
void set_direction(const SetDomain& in, int d, Domain& domain) {
  const Parameters& p = in.param;
  const std::string axis(1, "xyz"[d]);
  for (int side = 0; side < 2; ++side)
    domain.faces[d][side] =
        p.boundary[(2 * d + side) % p.boundary.size()] == "periodic" ? Face::periodic : Face::outer;
  if (domain.faces[d][0] != domain.faces[d][1])
    return in.sim.reject("Grid::boundary", "both faces of " + axis + " must be periodic, or neither");
  if (p.xyz_max[d] <= p.xyz_min[d])
    return in.sim.reject("Grid::xyz_max", "must exceed Grid::xyz_min in " + axis);

  const bool mirrored = std::ranges::count(p.mirror, axis) > 0;
  // The π-symmetry about the z axis concerns x and y, but halves only x: the part x > 0 is stored.
  const bool rotated = p.rotate180 && d < 2;
  if (mirrored || rotated) {
    const std::string symmetry = rotated ? "Grid::rotate180" : "Grid::mirror";
    if (mirrored && rotated)
      return in.sim.reject(symmetry,
                           "with a mirror in " + axis + " this is Grid::mirror = \"x y\"; use that");
    if (domain.is_periodic(d)) return in.sim.reject(symmetry, axis + " cannot be periodic too");
    if (p.xyz_min[d] != -p.xyz_max[d])
      return in.sim.reject(
          symmetry, "needs Grid::xyz_min = -Grid::xyz_max in " + axis + ": they give the whole domain");
    if (mirrored || d == 0) domain.faces[d][0] = mirrored ? Face::mirror : Face::rotation;
  }
  domain.origin[d] = mirrored || (rotated && d == 0) ? 0 : p.xyz_min[d];

  const double cells = (p.xyz_max[d] - domain.origin[d]) / domain.dx;
  if (!(std::ldexp(cells, p.levels - 1) <= max_cells_across))
    return in.sim.reject(
        "Grid::dx", fmt::format("the finest level would be more than {:.0e} cells across", max_cells_across));
  if (std::abs(cells - std::round(cells)) > 1e-9 * cells)
    return in.sim.reject("Grid::dx",
                         fmt::format("gives {:g} cells in {}{}, which is not a whole number", cells, axis,
                                     p.resolution == 1 ? "" : " at this Grid::resolution"));
  domain.cells[d] = std::llround(cells);
}

/// Returns the side of a block in cells. It scales with Grid::resolution, so that blocks keep their size in
/// space, provided that the result is an even number of at least 4.
Index scaled_block(const SetDomain& in) {
  const Parameters& p = in.param;
  const Index cells = in.settings.scaled(p.block_factor);
  if (cells >= 4 && cells % 2 == 0 &&
      std::abs(static_cast<double>(cells) - p.resolution * p.block_factor) < 1e-9)
    return cells;
  in.sim.warn(fmt::format(
      "at this Grid::resolution the blocks cannot keep their size, so boxes will round differently; "
      "multiples of {:g} from {:g} avoid that",
      2.0 / p.block_factor, 4.0 / p.block_factor));
  return p.block_factor;
}

}  // namespace

void set_domain(const SetDomain& in) {
  const Parameters& p = in.param;
  MeshConfig& mesh = in.settings.mesh;
  mesh.levels = p.levels;
  in.settings.resolution = p.resolution;
  mesh.domain.dx = p.dx / p.resolution;
  mesh.block_factor = scaled_block(in);
  // A box must hold one scaled block. A size below the unscaled block is kept, for check_boxes() to refuse.
  mesh.max_box_size =
      p.max_box_size < p.block_factor ? p.max_box_size : std::max<Index>(p.max_box_size, mesh.block_factor);
  mesh.buffer_cells = in.settings.scaled(p.buffer_cells);
  in.settings.shared_step_levels = p.shared_step_levels;
  in.settings.symmetry_parameter = p.rotate180 ? "Grid::rotate180" : "Grid::mirror";
  if (p.boundary.size() != 1 && p.boundary.size() != 6)
    return in.sim.reject("Grid::boundary", "needs one word for all faces, or six words, one for each face");

  if (p.rotate180 && p.boundary.size() == 6 && p.boundary[2] != p.boundary[3])
    in.sim.reject("Grid::boundary",
                  "Grid::rotate180 exchanges the two faces of y, so give them one condition");

  double cells = 1;
  for (int d = 0; d < 3; ++d) {
    set_direction(in, d, mesh.domain);
    cells *= static_cast<double>(mesh.domain.cells[d]);
  }
  const double max_base_cells = max_base_boxes * std::pow(std::min(p.max_box_size, 64), 3);
  if (cells > max_base_cells) {
    in.sim.reject("Grid::dx", fmt::format("gives {:.2g} cells on level 0, and the limit is {:.2g}", cells,
                                          max_base_cells));
    mesh.domain.cells = {};
  }
}

void check_boxes(const CheckBoxes& in) {
  const MeshConfig& mesh = in.sim.config();
  if (mesh.max_box_size < mesh.block_factor)
    in.sim.reject("Grid::max_box_size", "must be at least Grid::block_factor");
  if (mesh.block_factor < mesh.ghosts())
    in.sim.reject("Grid::block_factor",
                  fmt::format("must be at least the {} ghost cells of this Evolution::order", mesh.ghosts()));
  if (in.param.shared_step_levels > mesh.levels)
    in.sim.reject("Grid::shared_step_levels", "must not exceed Grid::levels");
  if (mesh.levels > 1 && mesh.buffer_cells < mesh.nesting_cells())
    in.sim.reject("Grid::buffer_cells",
                  fmt::format("levels cannot nest with fewer than {} cells at this order; raise it to {:g}",
                              mesh.nesting_cells(),
                              std::ceil(static_cast<double>(mesh.nesting_cells()) / in.param.resolution)));
  for (int d = 0; d < 3; ++d) {
    const Index cells = mesh.domain.cells[d];
    if (mesh.domain.is_outer(d, 1) && cells < 2 * mesh.ghosts())
      in.sim.reject("Grid::dx", fmt::format("gives {} cells in {}, and the outer boundary needs {}", cells,
                                            "xyz"[d], 2 * mesh.ghosts()));
    if (mesh.levels > 1 && 2 * cells % mesh.block_factor != 0)
      in.sim.reject(
          "Grid::dx",
          fmt::format(
              "gives {} stored cells in {}; refinement needs a multiple of {}, half of Grid::block_factor",
              cells, "xyz"[d], mesh.block_factor / 2));
  }
}

}  // namespace nopal::grid
