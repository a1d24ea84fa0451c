#include "tools/binary/parameter_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/checksum.hpp"

namespace nopal::binary {
namespace {

/// The damping rates at a black hole, times its mass. docs/binary.md has the measurements behind them.
constexpr double eta_times_mass = 0.6, kappa1_times_mass = 0.35;
/// Beyond this mass ratio the lighter black hole is so fast that it gains mass in the fully covariant CCZ4.
constexpr double max_covariant_mass_ratio = 2;

std::string origin_line(const Request& request) {
  return fmt::format("# Written by nopal binary with {}\n", request.to_text());
}

std::string with_checksum(const std::string& body) {
  return fmt::format("{}# By this checksum, {:08x}, nopal binary sees an edit and keeps the file.\n", body,
                     checksum(body));
}

std::string physics(const Binary& binary) {
  const Orbit& orbit = binary.orbit;
  return fmt::format(
      R"(# The heavier black hole starts at x > 0, and the orbit is anticlockwise about z. The total mass M is 1.
$mass_ratio = {:.12g}
$mass       = [$mass_ratio, 1] / (1 + $mass_ratio)
$separation = {:.12g}
TwoPunctures::give_bare_mass = no
TwoPunctures::target_M_plus  = $mass[0]
TwoPunctures::target_M_minus = $mass[1]
TwoPunctures::par_S_plus     = $mass[0]**2 * [{}]
TwoPunctures::par_S_minus    = $mass[1]**2 * [{}]
TwoPunctures::par_P_plus     = [{:.6g}, {:.9g}, 0]
TwoPunctures::par_P_minus    = -TwoPunctures::par_P_plus
TwoPunctures::par_b          = $separation / 2
TwoPunctures::center_offset  = [$separation * ($mass[1] - 0.5), 0, 0]
TwoPunctures::error_goal     = 1e-5
)",
      orbit.mass[0] / orbit.mass[1], orbit.separation, fmt::join(orbit.spin[0], ", "),
      fmt::join(orbit.spin[1], ", "), -binary.momenta.inward, binary.momenta.tangential);
}

std::string ending(const Binary& binary, const GridDesign& grid) {
  // The estimate of the merger's time is far less certain for an eccentric orbit.
  const double allowance = (0.3 + 3 * binary.inspiral.eccentricity) * binary.inspiral.merger_time + 100;
  return fmt::format(
      R"(# The run ends so long after the merger's waves have reached the outermost sphere, or else at stop_time.
Run::stop_delay            = {:g}
Run::expected_stop_time    = {:.0f}
Run::stop_time             = {:.0f}
Checkpoint::every_walltime = 10
Checkpoint::keep           = 2
)",
      ringdown_duration, grid.end_time, 100 * std::ceil((grid.end_time + allowance) / 100));
}

std::string mesh(const Binary& binary, const GridDesign& grid) {
  std::vector<double> merger = grid.merger_half_width;
  while (merger.size() > 1 && merger.back() == grid.half_width[merger.size() - 1]) merger.pop_back();
  return fmt::format(
      R"(# Grid::resolution is 1 for the quality draft, 1.5 for standard and 2 for high. All have the same refined regions.
Grid::resolution         = {resolution:g}
Grid::levels             = {levels}
Grid::dx                 = 2**{finest} / {cells_per_M}    # the finest spacing is M/{cells_per_M}, over the resolution
Grid::xyz_max            = {boundary_cells} * Grid::dx    # {boundary:.0f} M
Grid::xyz_min            = -Grid::xyz_max
Grid::mirror             = "{mirror}"
Grid::rotate180          = {rotate180}
Grid::shared_step_levels = {fixed}
Grid::block_factor       = 4
Grid::buffer_cells       = 5
Grid::regrid_every       = 4

# Each horizon lies well inside its finest cube. Level {wave} holds the spheres for the short waves of the merger.
MovingBoxes::half_width        = [{half_width}]
MovingBoxes::fixed_levels      = {fixed}
MovingBoxes::deepest_level     = [{deepest}]
MovingBoxes::size_factor       = [{size_factor}]
MovingBoxes::merger_separation = {merger_separation:g}
MovingBoxes::merger_half_width = [{merger}]
MovingBoxes::remnant_level     = {remnant}
)",
      fmt::arg("resolution", binary.quality.resolution), fmt::arg("levels", grid.levels),
      fmt::arg("finest", grid.levels - 1), fmt::arg("cells_per_M", grid.cells_per_M),
      fmt::arg("boundary_cells", grid.boundary_cells), fmt::arg("boundary", grid.boundary()),
      fmt::arg("mirror", grid.mirror ? "z" : ""), fmt::arg("rotate180", grid.rotate180 ? "yes" : "no"),
      fmt::arg("fixed", grid.last_fixed_level), fmt::arg("wave", grid.wave_level),
      fmt::arg("half_width", fmt::format("{:.4g}", fmt::join(grid.half_width, ", "))),
      fmt::arg("deepest", fmt::format("{}", fmt::join(grid.deepest_level, ", "))),
      fmt::arg("size_factor", fmt::format("{:.3g}", fmt::join(grid.size_factor, ", "))),
      fmt::arg("merger_separation", merger_separation),
      fmt::arg("merger", fmt::format("{:.4g}", fmt::join(merger, ", "))),
      fmt::arg("remnant", grid.remnant_level));
}

std::string method(const Binary& binary, const GridDesign& grid) {
  const bool covariant = binary.orbit.mass[0] <= (max_covariant_mass_ratio + 1e-9) * binary.orbit.mass[1];
  return fmt::format(
      R"(# The dissipation is weak at the black holes. On coarse levels it damps junk radiation that they would reflect.
Evolution::order             = 6
Evolution::precision         = mixed
Evolution::cfl               = 0.45
Evolution::dissipation       = 0.08
Evolution::dissipation_order = 8
Evolution::dissipation_scale = "chi"
Evolution::level_dissipation = [{0}]

# Both damping rates follow each black hole's mass. That of the constraints keeps the horizons' masses steady.
CCZ4::kappa1_at_holes   = {1:g}
CCZ4::kappa1            = {1:g} / $mass[0]
CCZ4::kappa1_radius     = 10
CCZ4::kappa2            = -0.7
{3}Gauge::eta_at_holes     = {2:g}
Gauge::eta              = {2:g} / $mass[0]
Gauge::shift_advection  = 1
Gauge::integrated_shift = yes
Gauge::store_B          = no
)",
      fmt::join(grid.level_dissipation, ", "), kappa1_times_mass, eta_times_mass,
      covariant ? "" : "CCZ4::kappa3            = 0.5    # with 1, the lighter black hole would gain mass\n");
}

std::string measurements(const GridDesign& grid) {
  return fmt::format(R"(WaveExtraction::radii        = [{}]
WaveExtraction::level        = {}
WaveExtraction::points_theta = 16
WaveExtraction::geometry     = yes
HorizonFinder::every         = 2
Constraints::every           = 10
)",
                     fmt::join(grid.sphere_radii, ", "), grid.wave_level - 1);
}

}  // namespace

std::string parameter_text(const Request& request, const Binary& binary, const GridDesign& grid) {
  const std::string head = fmt::format(
      R"(!DESC "Black holes of mass ratio {:.4g}, about {:.1f} orbits before they merge"
{}ActiveThorns = "MovingBoxes CCZ4 Gauge TwoPunctures Checkpoint"
ActiveThorns = "PunctureTracker HorizonFinder WaveExtraction Constraints StopAfterMerger"
)",
      binary.orbit.mass[0] / binary.orbit.mass[1], binary.inspiral.orbits, origin_line(request));
  return with_checksum(fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n", head, physics(binary), ending(binary, grid),
                                   mesh(binary, grid), method(binary, grid), measurements(grid)));
}

bool was_written_for(const std::string& text, const Request& request) {
  return text.find(origin_line(request)) != std::string::npos;
}

bool is_unedited(const std::string& text) {
  const auto last_line = text.rfind("\n#");
  return last_line != std::string::npos && text == with_checksum(text.substr(0, last_line + 1));
}

}  // namespace nopal::binary
