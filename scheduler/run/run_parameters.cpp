// The routines of Run, the thorn that holds the flesh's own parameters.
#include "Run/interface.hpp"

namespace nopal::run {

void configure(const Configure& in) { in.settings.mesh.poison = in.param.check_mode; }

void check_end(const CheckEnd& in) {
  if (in.param.stop_time == 0 && in.param.max_steps < 0 && !in.sim.parameters().was_set("Run", "stop_time"))
    in.sim.reject(
        "Run::stop_time",
        "the run has no end; set this time or Run::max_steps, which may be 0 for the initial data alone");
  if (in.param.max_walltime > 0 && !in.sim.can_resume())
    in.sim.reject("Run::max_walltime", "no active thorn writes checkpoints, so stopping would lose the run");
}

}  // namespace nopal::run
