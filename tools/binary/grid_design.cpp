#include "tools/binary/grid_design.hpp"

#include <algorithm>
#include <numbers>

namespace nopal::binary {
namespace {

// The resolution, which is two thirds of that of the ten orbits in parfiles/desktop/q1-d12.par.
constexpr double cells_per_horizon_radius = 7.5;
constexpr double cells_per_remnant_radius = 5.3;
constexpr double ringdown_phase_per_cell = 1.12;
constexpr double max_wave_spacing = 2.2;
/// The time step of a coarser level would be too long for the damping terms, and for sampling the waves.
constexpr double max_shared_step_spacing = 3;

/// A black hole loses mass to the interpolation at the edge of a tight cube. One that does without the finest
/// level takes fewer steps, and so can afford a cube with this many cells in its half-width.
constexpr double min_coarser_cube_cells = 13;

constexpr int block_cells = 4;
/// Grid::buffer_cells is 5, which becomes 8 at a resolution of 1.5.
constexpr double buffer_cells = 8 / 1.5;
constexpr int min_fixed_cells = 16, max_boundary_cells = 24;

double round_up(double value, double unit) { return unit * std::ceil(value / unit - 1e-9); }

/// The half-width of a moving cube that keeps its edge off a horizon. The horizon is flattened by its motion
/// and its spin, the cube is placed to within a cell, and the black hole moves a cell between regrids.
double cube_about(double radius, double spacing) { return 1.07 * radius + 2 * spacing; }

std::array<double, 2> horizon_radii(const Orbit& orbit) {
  return {horizon_radius(orbit.mass[0], length(orbit.spin[0])),
          horizon_radius(orbit.mass[1], length(orbit.spin[1]))};
}

/// The greatest spacings that resolve each horizon and the ringdown.
std::array<double, 3> spacings_needed(const Orbit& orbit) {
  const auto radius = horizon_radii(orbit);
  return {radius[0] / cells_per_horizon_radius, radius[1] / cells_per_horizon_radius,
          std::min(max_wave_spacing, ringdown_phase_per_cell / estimate_remnant(orbit).ringdown_frequency)};
}

/// How often a spacing may be doubled before it exceeds `limit`.
int doublings(double spacing, double limit) { return static_cast<int>(std::log2(limit / spacing) + 1e-9); }

/// The outermost sphere is at ω r = 3.7 for the first waves, where the correction to infinity is accurate.
/// The bounds keep it clear of the orbit, and the wave zone affordable.
std::vector<double> sphere_radii(const Binary& binary, double least_radius) {
  const double in_wave_zone = std::clamp(3.7 / (2 * binary.inspiral.frequency), 45.0, 108.0);
  const double step =
      std::ceil(std::max({in_wave_zone / 9, 4.6 * binary.orbit.separation / 9, least_radius / 6}));
  return {6 * step, 7 * step, 8 * step, 9 * step};
}

void place_moving_levels(const Orbit& orbit, GridDesign& grid) {
  const auto radius = horizon_radii(orbit);
  const int finest = grid.levels - 1;
  const double dx = grid.spacing(finest), finest_cube = cube_about(std::ranges::min(radius), dx);
  for (int level = grid.last_fixed_level + 1; level <= finest; ++level)
    grid.half_width[level - 1] = std::ldexp(finest_cube, finest - level);
  for (int hole = 0; hole < 2; ++hole) {
    const int level = finest - doublings(dx, radius[hole] / cells_per_horizon_radius);
    grid.deepest_level[hole] = level;
    const double least_cube = level < finest ? min_coarser_cube_cells * grid.spacing(level) : 0;
    const double cube = std::max(cube_about(radius[hole], grid.spacing(level)), least_cube);
    grid.size_factor[hole] = cube / grid.half_width[level - 1];
  }
}

/// Makes each fixed level a whole number of blocks that holds the next finer one, so that it has the same
/// size at every resolution. The levels up to `sphere_level` also hold the spheres.
void place_fixed_levels(const Orbit& orbit, const GridDesign& grid, int sphere_level,
                        std::vector<double>& half_width) {
  const int last_fixed = grid.last_fixed_level;
  double held = 0;
  for (int hole = 0; hole < 2; ++hole)
    held = std::max(held, orbit.separation * orbit.mass[1 - hole] +
                              grid.size_factor[hole] * half_width[last_fixed] +
                              block_cells * grid.spacing(last_fixed + 1));
  for (int level = last_fixed; level > 0; --level) {
    const double dx = grid.spacing(level);
    double width = std::max(min_fixed_cells * dx, held + buffer_cells * dx);
    if (level <= sphere_level) width = std::max(width, grid.sphere_radii.back() + 1.5 * dx);
    held = half_width[level - 1] = round_up(width, block_cells * dx);
  }
}

void place_remnant(const Orbit& orbit, GridDesign& grid) {
  const Remnant remnant = estimate_remnant(orbit);
  const double radius = horizon_radius(remnant.mass, remnant.spin);
  const int finest = grid.levels - 1;
  const int level = std::min(finest - doublings(grid.spacing(finest), radius / cells_per_remnant_radius),
                             std::ranges::min(grid.deepest_level));
  grid.remnant_level = level;
  // η is up to twice as large for the remnant's mass as for a black hole's, which widens its horizon.
  const double needed = cube_about(1.15 * radius, grid.spacing(level)) / std::ranges::max(grid.size_factor);
  double& width = grid.merger_half_width[level - 1];
  width = std::clamp(needed, width, 1.9 * width);
}

/// The coarse levels must damp the short waves of the junk radiation before they reflect them. They share a
/// time step, so each bears twice the strength of the next finer one.
std::vector<double> level_dissipation(int last_fixed_level) {
  std::vector<double> strengths{8, 3, 1, 0.4, 0.25};
  while (std::ssize(strengths) <= last_fixed_level)
    strengths.insert(strengths.begin(), 2 * strengths.front());
  return {strengths.end() - last_fixed_level - 1, strengths.end()};
}

/// The greatest distance from the origin that a refined level reaches during the inspiral.
double reach_of(const Orbit& orbit, const GridDesign& grid, int level) {
  const double width = grid.half_width[level - 1];
  if (level <= grid.last_fixed_level) return std::numbers::sqrt3 * width;
  return orbit.separation * orbit.mass[0] +
         std::numbers::sqrt3 *
             (std::ranges::max(grid.size_factor) * width + block_cells * grid.spacing(level));
}

struct Choices {
  int cells_per_M = 0;
  bool refines_for_merger =
      false;                ///< If not, the spheres are on the level of the merger's waves throughout.
  double least_radius = 0;  ///< Of the spheres.
};

GridDesign design_with(const Binary& binary, const Choices& choices) {
  const int cells_per_M = choices.cells_per_M;
  const Orbit& orbit = binary.orbit;
  const auto& [chi1, chi2] = orbit.spin;
  GridDesign grid;
  grid.mirror = chi1[0] == 0 && chi1[1] == 0 && chi2[0] == 0 && chi2[1] == 0;
  grid.rotate180 = orbit.mass[0] == orbit.mass[1] && chi2 == Point{-chi1[0], -chi1[1], chi1[2]};
  grid.sphere_radii = sphere_radii(binary, choices.least_radius);
  const double outermost = grid.sphere_radii.back();
  grid.end_time =
      binary.inspiral.merger_time + outermost + 2 * std::log(outermost / 2 - 1) + ringdown_duration;

  grid.cells_per_M = cells_per_M;
  const int finer_than_waves = doublings(1.0 / cells_per_M, spacings_needed(orbit)[2]);
  const double wave_spacing = std::ldexp(1.0 / cells_per_M, finer_than_waves), boundary = 7 * outermost;
  grid.wave_level = static_cast<int>(std::ceil(std::log2(boundary / (max_boundary_cells * wave_spacing))));
  grid.inspiral_level = grid.wave_level - (choices.refines_for_merger ? 1 : 0);
  grid.levels = grid.wave_level + finer_than_waves + 1;
  grid.last_fixed_level = grid.wave_level + (2 * wave_spacing > max_shared_step_spacing ? 1 : 0);
  grid.level_dissipation = level_dissipation(grid.last_fixed_level);

  grid.half_width.resize(grid.levels - 1);
  place_moving_levels(orbit, grid);
  grid.merger_half_width = grid.half_width;
  place_fixed_levels(orbit, grid, grid.inspiral_level, grid.half_width);
  place_fixed_levels(orbit, grid, grid.wave_level, grid.merger_half_width);
  place_remnant(orbit, grid);
  const double dx = grid.spacing(0);
  grid.boundary_cells = static_cast<int>(
      round_up(std::max(boundary / dx, grid.merger_half_width[0] / dx + buffer_cells), block_cells / 2.0));
  return grid;
}

/// A number in proportion to the run's cell-steps, with which designs for one binary are compared.
double relative_cost(const Binary& binary, const GridDesign& grid) {
  const auto cost_per_time = [&](const std::vector<double>& half_width, int finest) {
    double cost = 0;
    for (int level = 1; level <= finest; ++level) {
      const double cells = half_width[level - 1] / grid.spacing(level);
      double volume = level <= grid.last_fixed_level ? std::pow(cells, 3) : 0;
      for (int hole = 0; hole < 2; ++hole)
        if (level > grid.last_fixed_level && level <= grid.deepest_level[hole])
          volume += std::pow(grid.size_factor[hole] * cells + block_cells / 2.0, 3);
      cost += volume / grid.spacing(std::max(level, grid.last_fixed_level - 1));
    }
    return cost;
  };
  const double inspiral = std::max(0.0, binary.inspiral.merger_time - plunge_duration);
  return inspiral * cost_per_time(grid.half_width, grid.levels - 1) +
         (grid.end_time - inspiral) * cost_per_time(grid.merger_half_width, grid.remnant_level);
}

}  // namespace

// Levels differ by factors of two, so in general only one of the three spacings that are needed can be met
// exactly, and the others are finer than they need be. Each is tried in that role, and the cheapest wins.
GridDesign design_grid(const Binary& binary) {
  const auto needed = spacings_needed(binary.orbit);
  std::vector<GridDesign> designs;
  for (double spacing : needed) {
    while (spacing > std::ranges::min(needed)) spacing /= 2;
    for (const bool refines_for_merger : {true, false}) {
      Choices choices{static_cast<int>(std::ceil(1 / spacing)), refines_for_merger};
      // The corners of the next finer level must not pierce the spheres, or they add noise.
      const GridDesign trial = design_with(binary, choices);
      choices.least_radius = reach_of(binary.orbit, trial, trial.inspiral_level + 1);
      designs.push_back(design_with(binary, choices));
    }
  }
  return std::ranges::min(designs, {}, [&](const GridDesign& grid) { return relative_cost(binary, grid); });
}

}  // namespace nopal::binary
