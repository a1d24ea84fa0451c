#include "scheduler/services/driver_context.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/base/text.hpp"

namespace nopal {
namespace {

/// Makes sure that all ranks have the same usable parameters, and fills in the default output directory.
ParameterSet completed(ParameterSet parameters, const Problems& problems) {
  // Each rank has read the file for itself.
  comm::share_errors([&] {
    if (!parameters.complete()) problems.throw_if_any();
  });
  const std::string text = parameters.to_text() + join(problems.messages(), "\n");
  if (comm::max(comm::broadcast_first_nonempty(text) == text ? 0 : 1) > 0)
    throw InputError("the ranks read different parameters; they must all see the same files and environment");
  if (parameters.get<std::string>("Run", "output_dir").empty())
    parameters.set_string("Run", "output_dir", parameters.stem());
  return parameters;
}

}  // namespace

void Context::reject_if_throws(const std::string& parameter, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    reject(parameter, error.what());
  }
}

DriverContext::DriverContext(const Catalogue& catalogue, ParameterSet parameters, Problems problems)
    : catalogue_(&catalogue),
      parameters_(completed(std::move(parameters), problems)),
      problems_(std::move(problems)),
      schedule_(catalogue, parameters_, problems_),
      output_(parameters_.get<std::string>("Run", "output_dir")) {
  output_.hold_writes();
}

Tick DriverContext::last_tick() const {
  const auto stop_time = parameters_.get<double>("Run", "stop_time");
  const int max_steps = parameters_.get<int>("Run", "max_steps");
  const Tick by_steps = clock_.first_coarse_tick(max_steps * clock_.time_step(0));
  const Tick by_time = clock_.first_coarse_tick(stop_time);
  const Tick limit = max_steps < 0 ? by_time : stop_time > 0 ? std::min(by_steps, by_time) : by_steps;

  const double event_time = std::get<double>(schedule_.state().at("Run::event_time"));
  if (!(event_time > 0)) return limit;
  // Even after an event in the past, all levels must first reach the same time.
  const double end = std::max(event_time + parameters_.get<double>("Run", "stop_delay"), time());
  return std::min(limit, clock_.first_coarse_tick(end));
}

bool DriverContext::first_time_this_tick(const std::string& name) {
  const auto [entry, is_new] = last_asked_.try_emplace(name, tick());
  return is_new || std::exchange(entry->second, tick()) != tick();
}

const Settings& DriverContext::grid_for(const char* function) const {
  if (grid_is_hidden_)
    throw MisuseError(
        fmt::format("{} needs the grid, which is known after this bin; use bin setup", function));
  return settings_;
}

Stepper& DriverContext::stepper_for(const char* function) const {
  if (!stepper_)
    throw MisuseError(
        fmt::format("{} needs the mesh, which is built after this bin; use bin analysis", function));
  return *stepper_;
}

void DriverContext::require_fields(const std::string& function) const {
  // `nopal check` runs bins tag and regrid without storing any fields.
  const bool only_checking =
      running_ != nullptr && (running_->bin == Bin::tag || running_->bin == Bin::regrid);
  if (!stepper_ || (stepper_->mesh().size() == 0 && !only_checking))
    throw MisuseError(function + " needs the fields, which are set after this bin; use bin analysis");
}

void DriverContext::require_bin(const std::string& function, const std::vector<Bin>& bins) const {
  if (running_ == nullptr || std::ranges::count(bins, running_->bin) > 0) return;
  std::vector<std::string> names;
  names.reserve(bins.size());
  for (const Bin bin : bins) names.push_back(name_of(bin));
  throw MisuseError(fmt::format("{} may be called only in bin {}", function, join(names, " or ")));
}

void DriverContext::accept_changes() {
  require_bin("accept_changes()", {Bin::solve});
  stepper_->accept_changes();
}

void DriverContext::restore_mesh(Tick tick, double cell_steps, const std::vector<Boxes>& boxes,
                                 const std::function<void(int)>& fill) {
  require_bin("restore_mesh()", {Bin::recover});
  stepper_->resume(tick, cell_steps, boxes, fill);
}

std::map<std::string, StateValue>& DriverContext::state_to_restore() {
  require_bin("state_to_restore()", {Bin::recover});
  return schedule_.state();
}

std::pair<std::string, std::string> DriverContext::split_parameter(const std::string& parameter) const {
  const auto colons = parameter.find("::");
  const ThornSpec* thorn = find_named(catalogue_->specs, parameter.substr(0, colons));
  if (colons == std::string::npos || thorn == nullptr ||
      find_named(thorn->parameters, parameter.substr(colons + 2)) == nullptr)
    throw MisuseError(fmt::format("\"{}\" is not a parameter; name one as \"Thorn::name\"", parameter));
  return {thorn->name, parameter.substr(colons + 2)};
}

bool DriverContext::has_default(const std::string& parameter) const {
  const auto [thorn, name] = split_parameter(parameter);
  return parameters_.has_default(thorn, name);
}

std::string DriverContext::place_of(const std::string& parameter) const {
  const auto [thorn, name] = split_parameter(parameter);
  return parameters_.where(thorn, name);
}

std::vector<std::string> DriverContext::thorns_in(Bin bin, const std::string& writing) const {
  std::vector<std::string> thorns;
  for (const Routine* routine : schedule_.bin(bin)) {
    const bool counts =
        writing.empty() || std::ranges::count(routine->writes, writing, &Access::full_name) > 0;
    if (counts && std::ranges::count(thorns, routine->thorn) == 0) thorns.push_back(routine->thorn);
  }
  return thorns;
}

void DriverContext::reject(const std::string& parameter, const std::string& why) {
  const auto [thorn, name] = split_parameter(parameter);
  if (parameters_.was_rejected(thorn, name)) return;  // Its default stands in for it, and is not to blame.
  const std::string refusal = fmt::format("{} = {}: {}", parameter, parameters_.value_text(thorn, name), why);
  if (running_ == nullptr || running_->bin <= Bin::prepare)
    return problems_.add(parameters_.where(thorn, name), refusal);
  // The list of refusals has been looked at for the last time. Release 0.1 went on with the run.
  if (find_named(catalogue_->specs, running_->thorn)->api == ThornApi::released) return warn(refusal);
  throw MisuseError(refusal + " (reject() belongs in bin setup or prepare, before any work is done)");
}

void DriverContext::reject_symmetry(const std::string& why) {
  require_bin("reject_symmetry()", {Bin::setup, Bin::prepare});
  reject(settings_.symmetry_parameter, why);
}

void DriverContext::declare_speed(double speed) {
  require_bin("declare_speed()", {Bin::configure});
  settings_.fastest_speed = std::max(settings_.fastest_speed, speed);
}

void DriverContext::warn(const std::string& text, const std::string& topic) {
  if (!warned_topics_.insert(topic.empty() ? text : topic).second) return;
  warnings_.push_back(text);
  if (comm::is_root())
    std::fputs(("warning: " + text + "\n").c_str(), stderr);  // Unlike fmt, it survives a closed terminal.
}

void DriverContext::write_once(const std::string& file,
                               const std::function<void(const std::filesystem::path&)>& write_to) {
  require_bin("write_once()", {Bin::analysis, Bin::finish});
  output_.use(file, OutputFolder::Role::snapshot, write_to);
}

}  // namespace nopal
