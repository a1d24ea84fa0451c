#include <fmt/core.h>

#include "PunctureTracker/interface.hpp"
#include "scheduler/sampling.hpp"
#include "scheduler/series.hpp"

namespace nopal::puncture_tracker {
namespace {

constexpr std::size_t columns = 10;  // for each coordinate, in the Einstein Toolkit's layout

}  // namespace

void check_count(const CheckCount& in) {
  if (in.puncture_position.size() > columns)
    in.sim.reject("PunctureTracker::every",
                  fmt::format("the file of tracks has room for {} punctures", columns));
}

void track(const Track& in) {
  const double dt = in.sim.time() - in.last_time;
  const std::size_t count = in.puncture_position.size();
  in.velocity.resize(count);
  std::vector<Point> velocity = in.velocity, position = in.puncture_position;
  const auto move = [&] {
    for (std::size_t i = 0; i < count; ++i)
      position[i] = in.puncture_position[i] + 0.5 * dt * (in.velocity[i] + velocity[i]);
  };
  // The rule is implicit; each round gains an order in dt.
  for (int round = 0; round < 2; ++round) {
    move();
    // A puncture on a coarser level waits until that level is at this time too.
    if (!can_sample(in.sim, position)) {
      if (in.sim.stepper().current_level() == 0)
        in.sim.warn("a puncture has left the domain, and the tracks stop");
      return;
    }
    const auto shift = sample(in.sim, components_of({&in.beta}), position);
    for (std::size_t i = 0; i < count; ++i) velocity[i] = vec([&](int d) { return -shift[3 * i + d]; });
  }
  move();
  in.puncture_position = position;
  in.velocity = velocity;
  in.last_time = in.sim.time();
}

void write_tracks(const WriteTracks& in) {
  if (in.last_time != in.sim.time()) return;
  std::vector<std::pair<std::string, double>> data;
  for (int d = -1; d < 3; ++d) {
    for (std::size_t i = 0; i < columns; ++i) {
      const double value = i >= in.puncture_position.size() ? 0
                           : d < 0                          ? in.last_time
                                                            : in.puncture_position[i][d];
      data.emplace_back(fmt::format("pt_loc_{}[{}]", "txyz"[d + 1], i), value);
    }
  }
  append_scalars(in.sim, "puncturetracker-pt_loc", data);
}

void summarise(const Summarise& in) {
  for (std::size_t i = 0; i < in.puncture_position.size(); ++i) {
    const Point& x = in.puncture_position[i];
    in.sim.report(fmt::format("Puncture {} ends at ({:.4f}, {:.4f}, {:.4f})", i, x[0], x[1], x[2]));
  }
}

}  // namespace nopal::puncture_tracker
