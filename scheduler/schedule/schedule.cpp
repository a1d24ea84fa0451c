// Builds the schedule: takes the routines of the active thorns, binds what they read and write, checks that
// each read has a writer, and orders each bin so that writers run before readers. docs/thorns.md has the
// bins.
#include "scheduler/schedule/schedule.hpp"

#include <ranges>
#include <set>

#include "core/base/text.hpp"
#include "core/params/parameter_set.hpp"

namespace nopal {
namespace {

std::vector<const ThornSpec*> active_specs(const Catalogue& catalogue, const ParameterSet& parameters) {
  std::vector<const ThornSpec*> thorns;
  for (const auto& name : parameters.active_thorns()) thorns.push_back(find_named(catalogue.specs, name));
  return thorns;
}

/// Whether a write supplies a read. Writing a variable's value supplies its derivatives too, but not its
/// right-hand side.
bool feeds(const Access& written, const Access& read) {
  return written.full_name() == read.full_name() &&
         (written.aspect == Aspect::rhs) == (read.aspect == Aspect::rhs);
}

bool provides(const RoutineSpec& routine, const Access& read) {
  return std::ranges::any_of(routine.writes, [&](const Access& written) { return feeds(written, read); });
}

bool reads(const RoutineSpec& routine, const Access& read) {
  return std::ranges::any_of(routine.reads, [&](const Access& other) { return feeds(other, read); });
}

/// The first read of `later` that must wait for a write of `earlier`, or null if there is none. Two routines
/// that both update one quantity do not wait for each other.
const Access* awaited(const Routine& later, const Routine& earlier) {
  for (const Access& read : later.reads) {
    if (provides(earlier, read) && !(reads(earlier, read) && provides(later, read))) return &read;
  }
  return nullptr;
}

/// Names a cycle among routines of which each waits for another.
std::string describe_cycle(const Routines& stuck) {
  const auto blocker = [&](const Routine* routine) {
    return *std::ranges::find_if(stuck,
                                 [&](const Routine* other) { return awaited(*routine, *other) != nullptr; });
  };
  const Routine* start = stuck.front();
  // The first routine may only lead to the cycle. Following one wait for each routine is sure to reach it.
  for (std::size_t i = 0; i < stuck.size(); ++i) start = blocker(start);
  std::vector<std::string> steps;
  for (const Routine* routine = start; steps.empty() || routine != start; routine = blocker(routine))
    steps.push_back(routine->full_name() + " reads " + awaited(*routine, *blocker(routine))->text() +
                    " from " + blocker(routine)->full_name());
  return "bin " + name_of(start->bin) + " has a cycle: " + join(steps, ", and ");
}

/// Sorts the routines of one bin, by taking again and again the first that waits for none of the rest.
Routines in_order(Routines waiting, Problems& problems) {
  Routines ordered;
  while (!waiting.empty()) {
    const auto ready = std::ranges::find_if(waiting, [&](const Routine* routine) {
      return std::ranges::all_of(waiting,
                                 [&](const Routine* other) { return awaited(*routine, *other) == nullptr; });
    });
    if (ready == waiting.end()) {
      problems.add("", describe_cycle(waiting));
      break;
    }
    ordered.push_back(*ready);
    waiting.erase(ready);
  }
  return ordered;
}

StateValue empty_state(StateType type) {
  if (type == StateType::reals) return std::vector<double>{};
  if (type == StateType::points) return std::vector<Point>{};
  return 0.0;
}

}  // namespace

Catalogue::Catalogue(std::vector<ThornDefinition> thorns) {
  for (auto& thorn : thorns) add(std::move(thorn));
}

void Catalogue::add(ThornDefinition thorn) {
  ThornSpec spec = parse_interface(thorn.interface_text, "interface.yaml");
  for (const ThornSpec& other : specs)
    if (equal_ignoring_case(other.name, spec.name))
      throw InputError("has the same name as the thorn " + other.name);
  specs.push_back(std::move(spec));
  definitions.push_back(std::move(thorn));
  follow_moved_variables(specs);
}

Schedule::Schedule(const Catalogue& catalogue, const ParameterSet& parameters, Problems& problems)
    : thorns_(active_specs(catalogue, parameters)), variables_(thorns_, &parameters) {
  for (const ThornSpec* thorn : thorns_) {
    const ThornDefinition& definition = catalogue.definitions[thorn - catalogue.specs.data()];
    ThornInstance* instance = (instances_[thorn->name] = definition.create(parameters)).get();
    for (const StateSpec& state : thorn->state)
      state_[thorn->name + "::" + state.name] = empty_state(state.type);
    for (std::size_t i = 0; i < thorn->schedule.size(); ++i) {
      Routine routine{thorn->schedule[i], thorn->name, instance, definition.routines[i], {}};
      // A routine may depend on a boolean parameter, or on its negation. Without one it is always scheduled.
      if (routine.parameter(routine.condition, true) != routine.negated)
        routines_.push_back(std::move(routine));
    }
  }
  for (Routine& routine : routines_) {
    for (const Access& access : routine.accesses()) {
      routine.bindings.push_back(bind(access));
      const VariableSpec* declared =
          find_named(find_named(catalogue.specs, access.thorn)->variables, access.name);
      if (declared == nullptr || variable(access) != nullptr) continue;
      problems.add(parameters.where(access.thorn, declared->condition),
                   routine.full_name() + " uses " + access.full_name() + ", which exists only with " +
                       access.thorn + "::" + declared->condition + " = yes");
      problems.throw_if_any();
    }
    check_provided(routine, catalogue, problems);
    bins_[static_cast<int>(routine.bin)].push_back(&routine);
  }
  for (Routines& routines : bins_) routines = in_order(routines, problems);
}

Binding Schedule::bind(const Access& access) {
  // The name is that of a variable, of state or of a parameter. A TileProgram assigns the slot, here -1.
  if (const Variable* found = variable(access)) return {-1, const_cast<Variable*>(found)};
  if (const auto found = state_.find(access.full_name()); found != state_.end())
    return {-1, std::visit([](auto& value) -> void* { return &value; }, found->second)};
  return {-1, instances_.at(access.thorn)->parameter(access.name)};
}

void Schedule::check_provided(const Routine& routine, const Catalogue& catalogue, Problems& problems) const {
  for (const Access& read : routine.reads) {
    const Variable* found = variable(read);
    // Derived variables, right-hand sides and state need a routine that writes them. Evolved variables and
    // parameters always have values.
    const bool needs_writer = found != nullptr ? !found->evolved() || read.aspect == Aspect::rhs
                                               : state_.contains(read.full_name());
    const auto writes_it = [&](const RoutineSpec& other) {
      return provides(other, read) && !reads(other, read);
    };
    if (read.optional || !needs_writer || std::ranges::any_of(routines_, writes_it)) continue;
    std::vector<std::string> able;
    for (const ThornSpec& thorn : catalogue.specs)
      if (std::ranges::any_of(thorn.schedule, writes_it)) able.push_back(thorn.name);
    problems.add("", routine.full_name() + " reads " + read.text() + ", which no active thorn provides" +
                         (able.empty() ? "" : "; activate " + join(able, " or ")));
  }
}

std::vector<Component> Schedule::select(const std::vector<std::string>& names) const {
  std::vector<Component> components;
  for (const auto& name : names) {
    for (const Component& component : variables_.select(name)) {
      if (!component.variable->evolved() && providers({component.variable}).empty())
        throw InputError("no active thorn provides " + component.variable->full_name());
      if (std::ranges::count(components, component) == 0) components.push_back(component);
    }
  }
  return components;
}

Routines Schedule::providers(const VariableList& wanted) const {
  std::set<const Variable*> needed(wanted.begin(), wanted.end());
  Routines found;
  // Writers come before readers, so one backward pass also finds the providers of what the providers read.
  for (const Routine* routine : std::views::reverse(bin(Bin::derive))) {
    if (std::ranges::none_of(routine->writes,
                             [&](const Access& written) { return needed.contains(variable(written)); }))
      continue;
    found.insert(found.begin(), routine);
    for (const Access& read : routine->reads) needed.insert(variable(read));
  }
  return found;
}

}  // namespace nopal
