#include <fmt/format.h>

#include "core/math/real.hpp"
#include "finder.hpp"
#include "mass_drift.hpp"
#include "scheduler/api/thorn.hpp"

namespace nopal::horizon_finder {
namespace {

/// The number of ticks between searches. It is a whole number of steps of the coarsest possible level, so
/// that all the levels under a large surface are at the same time.
Tick interval(const Context& sim, double every) {
  int level = 0;
  while (every > 0 && level + 1 < sim.config().levels && sim.time_step(level) > every * (1 + 1e-9)) ++level;
  return sim.interval(every, level);
}

}  // namespace

void announce(const Announce& in) {
  in.horizons_are_found = true;
  if (in.puncture_position.empty() && (in.param.new_horizons == 0 || in.param.collapse_lapse == 0))
    in.sim.reject(
        in.param.new_horizons == 0 ? "HorizonFinder::new_horizons" : "HorizonFinder::collapse_lapse",
        "the initial data have no punctures, so no horizon could ever be found");
}

void find_horizons(const FindHorizons& in) {
  const Tick ticks = interval(in.sim, in.param.every);
  if (in.sim.tick() % ticks != 0) return;
  Finder(in, in.param.shapes_every > 0 && in.sim.tick() / ticks % in.param.shapes_every == 0).run();
}

void watch_masses(const WatchMasses& in) {
  // Matter, or the waves that formed a black hole, may go on falling in.
  if (in.puncture_position.empty() || !in.sim.thorns_in(Bin::derive, in.rho.full_name()).empty()) return;
  for (const auto& [i, change, since] :
       drifting_masses(unpack(in.horizons), in.param.mass_drift_warning, in.settled_masses))
    in.sim.warn(fmt::format("the mass of horizon {} has drifted by {:+.2g}% from t = {:.0f} to {:.0f}, which "
                            "shifts the phase of an orbit; raise Grid::resolution, keep the refinement "
                            "boundaries off the horizon, and with CCZ4 set CCZ4::kappa1_at_holes = 0.35",
                            i + 1, 100 * change, since, in.sim.time()),
                fmt::format("drift of horizon {}", i + 1));
}

// The radius of the ball doubles on each of the two levels below the finest, to keep their boundaries apart.
void tag_horizons(const TagHorizons& in) {
  const int levels_left = std::min(in.param.tag_level, in.sim.config().levels - 1) - 1 - in.tags.level();
  if (levels_left < 0) return;
  const auto horizons = unpack(in.horizons);
  for (std::size_t i = 0; i < std::max(horizons.size(), in.puncture_position.size()); ++i) {
    const bool is_guess = i >= horizons.size() || horizons[i].status == Horizon::Status::never_found;
    if (!is_guess && !horizons[i].has_surface()) continue;
    const double radius =
        (1 + in.param.tag_margin) * (is_guess ? in.puncture_mass.at(i) : horizons[i].largest_radius);
    in.tags.add_ball(expected_centre(horizons, i, in.puncture_position),
                     std::ldexp(radius, std::min(levels_left, 2)));
  }
}

void summarise(const Summarise& in) {
  const auto horizons = unpack(in.horizons);
  for (std::size_t i = 0; i < horizons.size(); ++i) {
    const Horizon& h = horizons[i];
    if (h.parent >= 0) continue;
    const Point spin = 1 / square(h.mass) * h.spin;
    // What rounds to zero is shown without a sign.
    const auto shown = [&](int d) { return std::abs(spin[d]) < 5e-5 ? 0 : spin[d]; };
    in.sim.report(
        h.has_surface()
            ? fmt::format(
                  "Horizon {} at t = {:g}: mass {:.5f}, dimensionless spin {:.4f} ({:.4f}, {:.4f}, {:.4f})",
                  i + 1, h.time, h.mass, length(spin), shown(0), shown(1), shown(2))
            : fmt::format("Horizon {} was never found", i + 1));
  }
}

}  // namespace nopal::horizon_finder
