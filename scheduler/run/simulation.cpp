#include "scheduler/run/simulation.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/base/text.hpp"
#include "scheduler/regrid/regrid.hpp"
#include "scheduler/run/initial_probe.hpp"
#include "scheduler/schedule/hook_claims.hpp"
#include "scheduler/time/runge_kutta.hpp"

namespace nopal {

Context& Call::context() const { return sim; }
DriverContext& Call::driver_context() const { return sim; }

Simulation::Simulation(const Catalogue& catalogue, ParameterSet parameters, Problems problems)
    : DriverContext(catalogue, std::move(parameters), std::move(problems)) {
  for (const std::string& warning : parameters_.warnings()) warn(warning);
  configure();
  const bool has_domain = !domain().box(0).empty();
  if (has_domain) run_bin(Bin::setup);
  if (problems_.empty() && !has_domain)
    problems_.add("", "no active thorn sets up a grid; add a driver to ActiveThorns");
  if (problems_.empty() && variables().stored().empty())
    problems_.add("", "no active thorn has a variable to evolve");
  problems_.throw_if_any();
  if (config().mixed_precision) check_single_precision();
  stepper_ = std::make_unique<Stepper>(schedule_, settings_, timers_);
}

void Simulation::configure() {
  for (const Component& component : variables().stored()) {
    settings_.mesh.parities.push_back(component.odd());
    settings_.mesh.background.push_back(component.variable->far_value(component.index));
  }
  // A thorn of release 0.1 sees the boxes, and may count on their being the same on any number of ranks.
  settings_.mesh.cut_boxes = std::ranges::count(schedule_.thorns(), ThornApi::released, &ThornSpec::api) == 0;
  // A hook is a function in the settings, such as the outer boundary condition, that one thorn supplies.
  HookClaims claims;
  for (const Routine* routine : schedule_.bin(Bin::configure)) {
    const ThornSpec& thorn = *find_named(catalogue_->specs, routine->thorn);
    grid_is_hidden_ = thorn.api == ThornApi::physics;
    run_routine(*routine, {.sim = *this, .settings = &settings_});
    grid_is_hidden_ = false;
    for (const auto& [hook, earlier, later] : claims.note(settings_, thorn)) {
      const std::string both =
          fmt::format("{} and {} both set the hook {}", earlier->name, later->name, hook);
      // In release 0.1 a thorn could set the same hook as one of Nopal's own, and it must still run.
      if ((later->api == ThornApi::released) != (earlier->api == ThornApi::released)) {
        warn(fmt::format("{}, and that of {} is used", both, later->name));
      } else {
        problems_.add(
            "", fmt::format("{}; deactivate one of them, or let {}, which runs later because thorns go in "
                            "alphabetical order, keep a copy of the function that it finds there and call "
                            "it; a thorn of your own can be renamed so that it runs later",
                            both, later->name));
      }
    }
  }
}

void Simulation::check_single_precision() {
  const RungeKutta runge_kutta(schedule_, settings_);
  std::set<std::string> lacking;
  for (const Routine* routine : runge_kutta.program().routines())
    if (routine->code.single == nullptr) lacking.insert(routine->thorn);
  if (lacking.empty()) return;
  settings_.mesh.mixed_precision = false;
  warn(fmt::format(
      "the run is in double precision, not mixed, because the equations of {} are compiled for doubles "
      "alone; a thorn's interface file offers mixed precision with the key single_precision",
      join({lacking.begin(), lacking.end()}, " and ")));
}

void Simulation::run_routine(const Routine& routine, const Call& call) {
  const Timers::Scope scope(timers_, routine.thorn);
  const Routine* const outer = std::exchange(running_, &routine);  // Bin regrid runs the routines of bin tag.
  try {
    routine(call);
  } catch (const MisuseError& error) {
    running_ = outer;
    const std::string message =
        fmt::format("routine {} of bin {}: {}", routine.full_name(), name_of(routine.bin), error.what());
    // The bins up to recover run before any work is done, so a mistake there counts as bad input.
    if (routine.bin <= Bin::recover) throw InputError(message);
    throw RunError(message);
  } catch (...) {
    running_ = outer;
    throw;
  }
  running_ = outer;
}

void Simulation::run_bin(Bin bin, const Call& call) {
  for (const Routine* routine : schedule_.bin(bin)) run_routine(*routine, call);
}

void Simulation::apply_criterion(const std::string& criterion, Tagger& tags) {
  for (const Routine* routine : schedule_.bin(Bin::tag))
    if (routine->criterion == criterion) run_routine(*routine, {.sim = *this, .tags = &tags});
}

double& Simulation::evolve_seconds() { return std::get<double>(schedule_.state().at("Run::evolve_seconds")); }

void Simulation::prepare() {
  run_bin(Bin::prepare);
  if (std::string why = broken_symmetry(*this); !why.empty()) {
    for (const std::string& warning : parameters_.warnings()) why += "\na likely cause: " + warning;
    reject_symmetry(why);
  }
  problems_.throw_if_any();
}

std::optional<Tick> Simulation::recover(bool load, bool afresh) {
  Recovery recovery{load, afresh, /*tick=*/{}};
  run_bin(Bin::recover, {.sim = *this, .recovery = &recovery});
  resumed_ = load && recovery.tick.has_value();
  if (resumed_) output_.release_writes();
  return recovery.tick;
}

Stop Simulation::checkpoint(double step_seconds) {
  Stop stop{step_seconds, /*saved=*/false, /*reason=*/{}};
  run_bin(Bin::checkpoint, {.sim = *this, .stop = &stop});
  return stop;
}

void Simulation::initialise() {
  const Timers::Scope scope(timers_, "mesh: initial hierarchy");
  stepper_->initialise(0, {base_boxes(config())});
  run_bin(Bin::solve);
  // A criterion that reads the fields can tag only levels that exist, so each pass may add one level.
  for (int pass = 0; pass <= config().levels; ++pass) {
    const auto proposal = propose_boxes(*this, stored_source(*this), /*initial=*/true);
    if (!proposal || !stepper_->initialise(proposal->first, proposal->boxes)) break;
    run_bin(Bin::solve);
  }
}

void Simulation::advance() {
  if (const auto proposal =
          tick() > 0 ? propose_boxes(*this, stored_source(*this), /*initial=*/false) : std::nullopt) {
    const Timers::Scope scope(timers_, "mesh: regridding");
    stepper_->regrid(proposal->first, proposal->boxes);
  }
  stepper_->advance();
}

std::pair<int, Tick> Simulation::cadence(const Routine& routine) const {
  // A routine runs every so many whole steps of its `level`. Both `level` and `every` name parameters of its
  // thorn, unless they are "finest" and "once". Without them it runs on every step of level 0.
  const int finest = config().levels - 1;
  const int level =
      routine.level == "finest" ? finest : std::min(routine.parameter(routine.level, 0), finest);
  if (routine.every == "once") return {level, std::numeric_limits<Tick>::max()};
  return {level, clock_.interval(routine.parameter(routine.every, 0.0), level)};
}

void Simulation::analyse() {
  for (const Routine* routine : schedule_.bin(Bin::analysis)) {
    const Tick interval = cadence(*routine).second;
    if (tick() % interval != 0) continue;
    // A routine that runs on every step, such as a tracker, gets this test with its first sample at no cost.
    if (interval > clock_.ticks_per_step(mesh().size() - 1)) stepper_->stop_unless_finite();
    run_routine(*routine, {*this});
  }
  stepper_->stop_unless_finite();
  if (current_level() == 0) output_.check();
}

std::optional<Proposal> propose_boxes(Simulation& sim, const TagSource& source, bool initial) {
  Regrid regrid{sim, source, initial, /*proposal=*/{}};
  sim.run_bin(Bin::regrid, {.sim = sim, .regrid = &regrid});
  return regrid.proposal;
}

}  // namespace nopal
