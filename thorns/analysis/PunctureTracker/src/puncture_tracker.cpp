// Moves each puncture with the shift, dx^i/dt = -β^i, and writes its track. The positions, velocities and
// times are state: they are kept from call to call, and in checkpoints (docs/thorns.md).
#include <fmt/format.h>

#include <numeric>

#include "PunctureTracker/interface.hpp"

namespace nopal::puncture_tracker {
namespace {

/// The Einstein Toolkit's layout has this many columns for each coordinate.
constexpr std::size_t max_punctures = 10;

}  // namespace

void check_count(const CheckCount& in) {
  if (in.puncture_position.size() > max_punctures)
    in.sim.reject("PunctureTracker::every",
                  fmt::format("the file of tracks has room for {} punctures", max_punctures));
}

void track(const Track& in) {
  const std::size_t count = in.puncture_position.size();
  in.velocity.resize(count);
  in.last_time.resize(count);
  // The trapezium rule is x' = x + Δt (v + v') / 2, with v' = -β(x'). It is solved by fixed-point iteration
  // from v' = v.
  std::vector<Point> velocity = in.velocity;
  const auto moved = [&](std::size_t i) {
    return in.puncture_position[i] + 0.5 * (in.sim.time() - in.last_time[i]) * (in.velocity[i] + velocity[i]);
  };
  std::vector<std::size_t> moving(count);
  std::iota(moving.begin(), moving.end(), 0);
  for (int iteration = 0; iteration < in.param.iterations; ++iteration) {
    // A puncture on a coarser level waits until that level has reached the present time.
    std::erase_if(moving, [&](std::size_t i) { return !can_sample(in.sim, {moved(i)}); });
    if (moving.empty()) break;
    std::vector<Point> points(moving.size());
    std::ranges::transform(moving, points.begin(), moved);
    const auto shift = sample(in.sim, components_of({&in.beta}), points);
    for (std::size_t n = 0; n < moving.size(); ++n)
      velocity[moving[n]] = {-shift[3 * n], -shift[3 * n + 1], -shift[3 * n + 2]};
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (std::ranges::binary_search(moving, i)) {
      in.puncture_position[i] = moved(i);
      in.velocity[i] = velocity[i];
      in.last_time[i] = in.sim.time();
    } else if (in.sim.current_level() == 0) {
      in.sim.warn(fmt::format("puncture {} has left the domain, and its track stops", i + 1));
    }
  }
}

void write_tracks(const WriteTracks& in) {
  // Between the steps of level 0, a row is written only if every puncture has reached the present time.
  const auto is_current = [&](double time) { return time == in.sim.time(); };
  if (in.sim.current_level() > 0 && !std::ranges::all_of(in.last_time, is_current)) return;
  std::vector<std::pair<std::string, double>> data;
  // The first block of columns, d = -1, holds the times.
  for (int d = -1; d < 3; ++d) {
    for (std::size_t i = 0; i < max_punctures; ++i) {
      const double value = i >= in.puncture_position.size() ? 0
                           : d < 0                          ? in.last_time[i]
                                                            : in.puncture_position[i][d];
      data.emplace_back(fmt::format("pt_loc_{}[{}]", "txyz"[d + 1], i), value);
    }
  }
  append_scalars(in.sim, "puncturetracker-pt_loc", data);
}

void summarise(const Summarise& in) {
  for (std::size_t i = 0; i < in.puncture_position.size(); ++i) {
    // What rounds to zero is shown without a sign.
    const Point& end = in.puncture_position[i];
    const Point x = vec([&](int d) { return std::abs(end[d]) < 5e-5 ? 0 : end[d]; });
    in.sim.report(fmt::format("Puncture {} ends at ({:.4f}, {:.4f}, {:.4f})", i + 1, x[0], x[1], x[2]));
  }
}

}  // namespace nopal::puncture_tracker
