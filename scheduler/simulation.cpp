#include "scheduler/simulation.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "scheduler/initial_probe.hpp"
#include "scheduler/regrid.hpp"

namespace nopal {
namespace {

ParameterSet completed(ParameterSet parameters, const Problems& problems) {
  // Each rank has read the file for itself.
  comm::together([&] {
    if (!parameters.complete()) problems.throw_if_any();
  });
  const std::string mine = parameters.to_text() + join(problems.messages(), "\n");
  if (comm::max(comm::first_text(mine) == mine ? 0 : 1) > 0)
    throw InputError("the ranks read different parameters; they must all see the same files and environment");
  if (parameters.get<std::string>("Run", "output_dir").empty())
    parameters.set_string("Run", "output_dir", parameters.stem());
  return parameters;
}

}  // namespace

Simulation::Simulation(const Catalogue& catalogue, ParameterSet parameters, Problems problems)
    : catalogue_(&catalogue),
      parameters_(completed(std::move(parameters), problems)),
      problems_(std::move(problems)),
      schedule_(catalogue, parameters_, problems_),
      output_(parameters_.get<std::string>("Run", "output_dir")) {
  for (const std::string& warning : parameters_.warnings()) warn(warning);
  for (const Component& component : variables().stored()) settings_.mesh.parities.push_back(component.odd());
  run_bin(Bin::configure, {*this, &settings_});
  const bool has_domain = !domain().box(0).empty();
  if (has_domain) run_bin(Bin::setup);
  if (problems_.empty() && !has_domain)
    problems_.add("", "no active thorn sets up a grid; add a driver to ActiveThorns");
  if (problems_.empty() && variables().stored().empty())
    problems_.add("", "no active thorn has a variable to evolve");
  problems_.throw_if_any();
  stepper_ = std::make_unique<Stepper>(schedule_, settings_, timers_);
}

Tick Simulation::last_tick() const {
  const auto stop_time = parameters_.get<double>("Run", "stop_time");
  const int max_steps = parameters_.get<int>("Run", "max_steps");
  const Tick by_steps = clock_.first_coarse_tick(max_steps * clock_.time_step(0));
  if (max_steps < 0) return clock_.first_coarse_tick(stop_time);
  return stop_time > 0 ? std::min(by_steps, clock_.first_coarse_tick(stop_time)) : by_steps;
}

void Simulation::reject(const std::string& parameter, const std::string& why) {
  const auto colons = parameter.find("::");
  const std::string thorn = parameter.substr(0, colons), name = parameter.substr(colons + 2);
  if (parameters_.was_rejected(thorn, name)) return;  // A default stands in for it.
  problems_.add(parameters_.where(thorn, name),
                fmt::format("{} = {}: {}", parameter, parameters_.value_text(thorn, name), why));
}

void Simulation::reject_if_throws(const std::string& parameter, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    reject(parameter, error.what());
  }
}

void Simulation::warn(const std::string& text, const std::string& topic) {
  if (warnings_.insert(topic.empty() ? text : topic).second && comm::is_root())
    std::fputs(("warning: " + text + "\n").c_str(), stderr);  // Unlike fmt, it survives a closed terminal.
}

void Simulation::run_bin(Bin bin, const Call& call) {
  for (const Routine* routine : schedule_.bin(bin)) {
    const Timers::Scope scope(timers_, routine->thorn);
    (*routine)(call);
  }
}

void Simulation::prepare() {
  run_bin(Bin::prepare);
  if (std::string why = broken_symmetry(*this); !why.empty()) {
    for (const std::string& warning : parameters_.warnings()) why += "\na likely cause: " + warning;
    reject(settings_.symmetry_parameter, why);
  }
  problems_.throw_if_any();
}

std::optional<Tick> Simulation::recover(bool load, bool afresh) {
  Recovery recovery{load, afresh, {}};
  run_bin(Bin::recover, {.sim = *this, .recovery = &recovery});
  return recovery.tick;
}

Stop Simulation::checkpoint(double step_seconds) {
  Stop stop{step_seconds, false, {}};
  run_bin(Bin::checkpoint, {.sim = *this, .stop = &stop});
  return stop;
}

void Simulation::initialise() {
  const Timers::Scope scope(timers_, "mesh: initial hierarchy");
  stepper_->initialise(0, {base_boxes(config())});
  run_bin(Bin::solve);
  // Criteria that read data add one level a pass.
  for (int pass = 0; pass <= config().levels; ++pass) {
    const auto proposal = propose_boxes(*this, stored_source(*this), true);
    if (!proposal || !stepper_->initialise(proposal->first, proposal->boxes)) break;
    run_bin(Bin::solve);
  }
}

void Simulation::advance() {
  if (const auto proposal = tick() > 0 ? propose_boxes(*this, stored_source(*this), false) : std::nullopt) {
    const Timers::Scope scope(timers_, "mesh: regridding");
    stepper_->regrid(proposal->first, proposal->boxes);
  }
  stepper_->advance();
}

std::pair<int, Tick> Simulation::cadence(const Routine& routine) const {
  const int finest = config().levels - 1;
  const int level =
      routine.level == "finest" ? finest : std::min(routine.parameter(routine.level, 0), finest);
  if (routine.every == "once") return {level, std::numeric_limits<Tick>::max()};
  return {level, clock_.interval(routine.parameter(routine.every, 0.0), level)};
}

void Simulation::analyse() {
  for (const Routine* routine : schedule_.bin(Bin::analysis)) {
    if (tick() % cadence(*routine).second != 0) continue;
    const Timers::Scope scope(timers_, routine->thorn);
    (*routine)({*this});
  }
  output_.check();
}

}  // namespace nopal
