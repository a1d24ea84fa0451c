#include "scheduler/run/time_loop.hpp"

#include "core/base/core_sharing.hpp"
#include "core/base/signals.hpp"

namespace nopal {

std::string evolve(Simulation& sim, const TimeLoopListener& listener) {
  const double started = wall_seconds(), seconds_before = sim.evolve_seconds();
  double coarse_step_started = started;
  std::string stopped_by;
  const auto offer_checkpoint = [&] {
    const Stop stop = sim.checkpoint(wall_seconds() - coarse_step_started);
    stopped_by = stop.reason;
    if (stop.saved && listener.saved) listener.saved();
    coarse_step_started = wall_seconds();
  };
  const auto at_end = [&] { return sim.tick() >= sim.last_tick(); };  // A thorn may bring the end forward.

  if (at_end() && !sim.resumed()) offer_checkpoint();  // The run is of the initial data alone.
  CoreSharing cores;
  for (std::int64_t step = 1; !at_end() && stopped_by.empty(); ++step) {
    sim.advance();
    sim.analyse();
    cores.adjust();
    // Agreeing on the time and on signals makes all ranks wait, so several ranks do not do it after each
    // step.
    constexpr int steps_between_agreements = 16;
    if (comm::size() > 1 && sim.current_level() > 0 && step % steps_between_agreements != 0) continue;
    std::array<double, 2> agreed{wall_seconds() - started, stop_signalled() ? 1.0 : 0.0};
    comm::max_each(agreed);
    const auto [seconds, signalled] = agreed;
    sim.evolve_seconds() = seconds_before + seconds;
    if (sim.current_level() == 0) offer_checkpoint();
    // If the run can be saved, bin checkpoint answers the signal. Otherwise there is no reason to wait for
    // it.
    if (!sim.can_resume() && !at_end() && signalled > 0) stopped_by = "signal";
    if (listener.stepped) listener.stepped(seconds, at_end() || !stopped_by.empty());
  }
  if (stopped_by.empty()) sim.run_bin(Bin::finish);
  return stopped_by;
}

}  // namespace nopal
