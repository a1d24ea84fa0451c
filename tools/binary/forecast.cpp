#include "tools/binary/forecast.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <omp.h>

#include "core/math/real.hpp"
#include "scheduler/run/initial_probe.hpp"
#include "scheduler/time/cost.hpp"
#include "tools/cli/progress.hpp"

namespace nopal::binary {
namespace {

std::string describe_physics(const Binary& binary) {
  const auto& [separation, mass, spin] = binary.orbit;
  const Inspiral& inspiral = binary.inspiral;
  const Remnant remnant = estimate_remnant(binary.orbit);
  return fmt::format(R"(Binary, in units of its total mass M:
  masses         {:.6g} and {:.6g}
  spins          ({:g}) and ({:g})
  separation     {:.6g} M, with an eccentricity of {:.3g}
  momenta        {:.6g} tangential and {:.4g} inward
Expected from post-Newtonian theory and fits, to about {}%:
  inspiral       {:.1f} orbits, from an orbital frequency of {:.4f}/M
  merger time    {:.0f} M
  remnant        spin {:.2f}, ringing at a frequency of {:.2f}/M
)",
                     mass[0], mass[1], fmt::join(spin[0], ", "), fmt::join(spin[1], ", "), separation,
                     inspiral.eccentricity, binary.momenta.tangential, binary.momenta.inward,
                     inspiral.eccentricity > 0.05 ? 30 : 10, inspiral.orbits, inspiral.frequency,
                     inspiral.merger_time, remnant.spin, remnant.ringdown_frequency);
}

std::string describe_mesh(const Binary& binary, const GridDesign& grid) {
  const double resolution = binary.quality.resolution;
  const auto horizon_cells = [&](int hole) {
    return resolution * horizon_radius(binary.orbit.mass[hole], length(binary.orbit.spin[hole])) /
           grid.spacing(grid.deepest_level[hole]);
  };
  const char* const symmetry = grid.mirror
                                   ? (grid.rotate180 ? "reflection in z, and π-symmetry" : "reflection in z")
                                   : (grid.rotate180 ? "π-symmetry" : "none");
  return fmt::format(R"(Grid, of the quality {}:
  levels         {}, the finest with a spacing of M/{:g}
  horizons       {:.1f} and {:.1f} cells in radius
  spheres        {} M, with a spacing of {:.2g} M for the merger
  boundary       {:.0f} M
  symmetry       {}
)",
                     binary.quality.name, grid.levels, resolution * grid.cells_per_M, horizon_cells(0),
                     horizon_cells(1), fmt::join(grid.sphere_radii, ", "),
                     grid.spacing(grid.wave_level) / resolution, grid.boundary(), symmetry);
}

std::string describe_cost(const Binary& binary, const GridDesign& grid, Simulation& inspiral,
                          Simulation& merger) {
  double cell_steps = 0, work = 0;
  const auto add_phase = [&](const std::vector<Layout>& levels, int finest, double duration) {
    for (int level = 0; level <= finest && level < std::ssize(levels); ++level) {
      cell_steps += duration / inspiral.time_step(level) * static_cast<double>(levels[level].cells());
      work += duration / inspiral.time_step(0) *
              work_per_coarse_step(inspiral.settings(), level, levels[level].boxes());
    }
  };
  const auto early = initial_layouts(inspiral, 1), late = initial_layouts(merger, 1);
  const double merger_time = binary.inspiral.merger_time, plunge = std::min(plunge_duration, merger_time);
  add_phase(early, grid.levels - 1, merger_time - plunge);
  add_phase(late, grid.levels - 1, plunge);
  add_phase(late, grid.remnant_level, grid.end_time - merger_time);
  const double seconds = work * measure_seconds_per_cell_step(inspiral.schedule(), inspiral.settings());
  return fmt::format(R"(Cost, until the ringdown has passed the spheres at about t = {:.0f} M:
  cell-steps     {:.2g}
  time           {} here, on one rank of {} thread(s)
  memory         {} during the merger
)",
                     grid.end_time, cell_steps, format_duration(seconds), omp_get_max_threads(),
                     format_bytes(memory_needed(merger.config(), late, 0)));
}

/// The ten orbits of parfiles/desktop/q1-d12.par have a mismatch of 1.8e-4 from SXS at the resolution of the
/// quality standard. Half of it is taken to come from the extraction and the eccentricity, and half from an
/// error of the phase that is of fourth order in the spacing and grows with the time in units of the lighter
/// mass.
std::string describe_accuracy(const Binary& binary) {
  constexpr double half_mismatch = 1e-4, measured_resolution = 1.5, measured_duration = 2000 / 0.5;
  const double phase_error = std::pow(measured_resolution / binary.quality.resolution, 4) *
                             binary.inspiral.merger_time / binary.orbit.mass[1] / measured_duration;
  return fmt::format(R"(Accuracy:
  mismatch       about {:.0e} in the mode (2,2), for flat noise
  This is scaled from ten orbits of equal masses without spin, and may be off by a factor of ten.{}
  For a measured error, run two or three qualities under different names, and give them to `nopal compare`.
)",
                     std::min(1.0, half_mismatch * (1 + square(phase_error))),
                     binary.orbit.mass[0] > 2.001 * binary.orbit.mass[1]
                         ? "\n  Above a mass ratio of 2, only the inspiral at draft quality has been "
                           "validated; watch the horizons' masses."
                         : "");
}

}  // namespace

std::string format_forecast(const Binary& binary, const GridDesign& grid, Simulation& inspiral,
                            Simulation& merger) {
  return describe_physics(binary) + describe_mesh(binary, grid) +
         describe_cost(binary, grid, inspiral, merger) + describe_accuracy(binary);
}

}  // namespace nopal::binary
