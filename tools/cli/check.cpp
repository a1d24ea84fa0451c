#include <fmt/format.h>

#include "core/base/text.hpp"
#include "scheduler/run/initial_probe.hpp"
#include "tools/binary/setup_warnings.hpp"
#include "tools/cli/commands.hpp"
#include "tools/cli/earlier_output.hpp"
#include "tools/cli/estimate.hpp"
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
        text += routine->every == "once"
                    ? ", once"
                    : fmt::format(", every {:g}", sim.clock().time(sim.cadence(*routine).second));
      text += "\n";
    }
  }
  return text;
}

}  // namespace

std::optional<Tick> tick_to_resume_from(Simulation& sim) {
  const auto saved = sim.recover(false, false);
  if (saved && *saved >= sim.last_tick())
    throw InputError(fmt::format(
        "{}: the run in {} has already reached t = {:g}; raise Run::stop_time or Run::max_steps",
        sim.parameters().where("Run", "stop_time"), sim.output().path().string(), sim.clock().time(*saved)));
  return saved;
}

int check_command(Simulation& sim, const CheckOptions& options) {
  sim.prepare();
  const auto saved = options.overwrite ? sim.recover(false, true) : tick_to_resume_from(sim);
  const auto levels = initial_layouts(sim, 1);
  // A folder that is in the way is no error of the file: scripts check it before `run --overwrite`, or on
  // another machine. So the exit status stays 0.
  std::string findings = "No errors.\n";
  const auto warnings = binary::setup_warnings(sim, levels);
  for (const std::string& warning : warnings) sim.warn(warning);
  if (!warnings.empty())
    findings +=
        fmt::format("But the results may be unusable; see the {} warning(s) above.\n", warnings.size());
  try {
    refuse_unusable_folder(sim);
    if (!saved && !options.overwrite) refuse_other_output(sim);
  } catch (const InputError& error) {
    sim.warn(fmt::format("`nopal run` would refuse to start: {}", error.what()));
    findings = "The parameters are valid, but `nopal run` would refuse the output directory " +
               sim.output().path().string() + ".\n";
  }
  const auto phases = expected_phases(sim, levels, saved.value_or(0));
  if (comm::is_root()) {
    if (saved)
      findings += fmt::format("The run resumes from its checkpoint at t = {:g}.\n", sim.clock().time(*saved));
    for (const std::string& result : sim.results()) findings += result + "\n";
    fmt::print("{}\n{}\nInitial levels:\n{}\nActive thorns: {}\n{}", findings, format_estimate(sim, phases),
               format_levels(sim, levels), join(sim.parameters().active_thorns(), " "),
               options.schedule ? "\nSchedule:\n" + format_schedule(sim)
                                : "--schedule lists their routines in order.\n");
  }
  return exit_done;
}

}  // namespace nopal
