#include "Run/interface.hpp"
#include "scheduler/simulation.hpp"

namespace nopal::run {

void configure(const Configure& in) { in.settings.mesh.poison = in.param.check_mode; }

void check_end(const CheckEnd& in) {
  if (in.param.stop_time == 0 && in.param.max_steps < 0)
    in.sim.reject("Run::stop_time", "this time is already reached; set it, or Run::max_steps");
  if (in.param.max_walltime > 0 && !in.sim.can_resume())
    in.sim.reject("Run::max_walltime", "no active thorn writes checkpoints, so stopping would lose the run");
}

}  // namespace nopal::run
