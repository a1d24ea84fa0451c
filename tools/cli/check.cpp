#include <fmt/core.h>

#include "core/base/text.hpp"
#include "scheduler/initial_probe.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/run_record.hpp"

namespace nopal {
namespace {

std::string format_schedule(const Simulation& sim) {
  std::string text;
  for (int number = 0; number <= static_cast<int>(Bin::finish); ++number) {
    const auto bin = static_cast<Bin>(number);
    for (const Routine* routine : sim.schedule().bin(bin)) {
      text += fmt::format("  {:<11}{}", routine == sim.schedule().bin(bin).front() ? name_of(bin) : "",
                          routine->full_name());
      if (bin == Bin::analysis)
        text += fmt::format(", every {:g}", sim.clock().time(sim.cadence(*routine).second));
      text += "\n";
    }
  }
  return text;
}

}  // namespace

int check_command(Simulation& sim) {
  sim.prepare();
  const auto levels = initial_layouts(sim, 1);
  if (!comm::is_root()) return exit_done;
  fmt::print("Active thorns: {}\n\nSchedule:\n{}\nInitial levels:\n{}\nNo errors.\n",
             join(sim.parameters().active_thorns(), " "), format_schedule(sim), format_levels(sim, levels));
  return exit_done;
}

}  // namespace nopal
