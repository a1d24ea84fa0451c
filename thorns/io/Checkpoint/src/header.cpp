#include "header.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include "core/base/text.hpp"
#include "core/io/checksum.hpp"

namespace nopal::checkpoint {
namespace {

const std::vector<std::string> role_names{"history", "snapshot", "record"};

std::vector<double> flatten(double value) { return {value}; }
std::vector<double> flatten(const std::vector<double>& values) { return values; }
std::vector<double> flatten(const std::vector<Point>& points) {
  std::vector<double> values;
  for (const Point& x : points) values.insert(values.end(), x.begin(), x.end());
  return values;
}

void unflatten(const std::vector<double>& values, double& value) { value = values.at(0); }
void unflatten(const std::vector<double>& values, std::vector<double>& list) { list = values; }
void unflatten(const std::vector<double>& values, std::vector<Point>& points) {
  points.resize(values.size() / 3);
  for (std::size_t i = 0; i < 3 * points.size(); ++i) points[i / 3][i % 3] = values[i];
}

/// The shortest text that gives the same double back.
std::string exact(double value) { return fmt::format("{}", value); }
double number(const YAML::Node& node) { return std::strtod(node.Scalar().c_str(), nullptr); }

std::vector<std::string> component_names(const DriverContext& sim) {
  std::vector<std::string> names;
  for (const Component& c : sim.variables().stored()) names.push_back(c.full_name());
  return names;
}

bool has_routine_in(const ThornSpec& thorn, Bin bin) {
  return std::ranges::count(thorn.schedule, bin, &RoutineSpec::bin) > 0;
}

/// Whether the thorn declares evolved variables, or gives the equations of another thorn's.
bool evolves_variables(const ThornSpec& thorn) {
  return std::ranges::count(thorn.variables, VariableKind::evolved, &VariableSpec::kind) > 0 ||
         has_routine_in(thorn, Bin::rhs) || has_routine_in(thorn, Bin::enforce);
}

/// The saved state of other thorns that this one keeps up to date during the evolution, as a tracker does.
std::set<std::string> shared_state_updated_by(const ThornSpec& thorn, const Header& saved) {
  std::set<std::string> names;
  for (const RoutineSpec& routine : thorn.schedule)
    for (const Access& written : routine.writes)
      if (routine.bin == Bin::analysis && written.thorn != thorn.name &&
          saved.state.contains(written.full_name()))
        names.insert(written.full_name());
  return names;
}

/// A thorn may be added or dropped on restart if it evolves no variables. If a dropped thorn is not compiled
/// into this program, only the comparison of the saved components can detect it.
void check_thorns(const Header& saved, DriverContext& sim, Problems& problems) {
  for (const ThornSpec& thorn : sim.catalogue().specs) {
    const bool active = std::ranges::count(sim.parameters().active_thorns(), thorn.name) > 0;
    if (active == (std::ranges::count(saved.thorns, thorn.name) > 0)) continue;
    if (evolves_variables(thorn)) {
      problems.add("ActiveThorns", fmt::format("{} may not be {} on restart, because it evolves variables",
                                               thorn.name, active ? "added" : "dropped"));
    } else if (active && (has_routine_in(thorn, Bin::initial) || has_routine_in(thorn, Bin::solve))) {
      problems.add("ActiveThorns", thorn.name +
                                       " may not be added on restart, because it sets initial data and "
                                       "the checkpoint's fields would be used instead");
    } else if (saved.tick > 0) {
      for (const std::string& state : shared_state_updated_by(thorn, saved))
        sim.warn(
            active ? fmt::format("{} is added at t = {:g}, and starts from the checkpoint's {}, which it "
                                 "has not kept up to date until then",
                                 thorn.name, saved.time, state)
                   : fmt::format("{} is dropped at t = {:g}, so it no longer updates {} for the other thorns",
                                 thorn.name, saved.time, state));
    }
  }
}

}  // namespace

Header header_of(DriverContext& sim) {
  Header header{sim.tick(),
                sim.time(),
                sim.cell_steps(),
                sim.parameters().active_thorns(),
                component_names(sim),
                {},  // parameters
                {},  // state
                sim.output().files(),
                {}};  // box_checksums
  for (const ThornSpec* thorn : sim.schedule().thorns())
    for (const ParameterSpec& parameter : thorn->parameters)
      header.parameters[thorn->name + "::" + parameter.name] =
          sim.parameters().value_text(thorn->name, parameter.name);
  for (const auto& [name, value] : sim.schedule().state())
    header.state[name] = std::visit([](const auto& v) { return flatten(v); }, value);
  for (int level = 0; level < sim.mesh().size(); ++level)
    header.box_checksums.push_back(checksum(sim.mesh()[level].layout.whole().boxes()));
  return header;
}

std::string to_yaml(const Header& header) {
  YAML::Emitter out;
  out << YAML::BeginMap << "tick" << header.tick << "time" << exact(header.time) << "cell_steps"
      << exact(header.cell_steps);
  out << "thorns" << YAML::Flow << header.thorns << "components" << YAML::Flow << header.components;
  out << "box_checksums" << YAML::Flow << header.box_checksums << "parameters" << header.parameters;
  out << "state" << YAML::BeginMap;
  for (const auto& [name, values] : header.state) {
    out << name << YAML::Flow << YAML::BeginSeq;
    for (const double value : values) out << exact(value);
    out << YAML::EndSeq;
  }
  out << YAML::EndMap << "files" << YAML::BeginMap;
  for (const auto& [name, role] : header.files) out << name << role_names[static_cast<int>(role)];
  out << YAML::EndMap;
  if (!header.in_place.empty()) {
    out << "in_place" << YAML::BeginMap;
    for (const auto& [name, extent] : header.in_place) {
      const char* unit = extent.growth == OutputFolder::Growth::by_objects ? "objects" : "bytes";
      out << name << YAML::Flow << YAML::BeginMap << unit << extent.size << "checksum" << extent.checksum
          << YAML::EndMap;
    }
    out << YAML::EndMap;
  }
  out << YAML::EndMap;
  return out.c_str();
}

Header from_yaml(const std::string& text) {
  const YAML::Node root = YAML::Load(text);
  Header header{root["tick"].as<Tick>(),
                number(root["time"]),
                number(root["cell_steps"]),
                root["thorns"].as<std::vector<std::string>>(),
                root["components"].as<std::vector<std::string>>(),
                root["parameters"].as<std::map<std::string, std::string>>(),
                {},  // state
                {},  // files
                root["box_checksums"].as<std::vector<std::int64_t>>()};
  for (const auto& entry : root["state"]) {
    auto& values = header.state[entry.first.Scalar()];
    for (const auto& value : entry.second) values.push_back(number(value));
  }
  for (const auto& entry : root["files"])
    header.files[entry.first.Scalar()] = static_cast<OutputFolder::Role>(
        std::ranges::find(role_names, entry.second.Scalar()) - role_names.begin());
  for (const auto& entry : root["in_place"]) {
    const YAML::Node extent = entry.second;
    const bool by_objects = extent["objects"].IsDefined();
    header.in_place[entry.first.Scalar()] = {
        by_objects ? OutputFolder::Growth::by_objects : OutputFolder::Growth::by_bytes,
        extent[by_objects ? "objects" : "bytes"].as<std::size_t>(), extent["checksum"].as<std::int64_t>()};
  }
  std::erase_if(header.in_place, [&](const auto& entry) { return !header.files.contains(entry.first); });
  return header;
}

void check_same_run(const Header& saved, DriverContext& sim, const std::string& file) {
  const ParameterSet& parameters = sim.parameters();
  Problems problems;
  check_thorns(saved, sim, problems);
  for (const ThornSpec* thorn : sim.schedule().thorns()) {
    if (std::ranges::count(saved.thorns, thorn->name) == 0) continue;
    for (const ParameterSpec& parameter : thorn->parameters) {
      const std::string name = thorn->name + "::" + parameter.name,
                        now = parameters.value_text(thorn->name, parameter.name);
      // A parameter that the checkpoint lacks was added in a later release, and its default gives the earlier
      // behaviour.
      const auto then = saved.parameters.find(name);
      const bool is_new_parameter = then == saved.parameters.end();
      if (parameter.may_change ||
          (is_new_parameter ? parameters.has_default(thorn->name, parameter.name) : then->second == now))
        continue;
      problems.add(parameters.where(thorn->name, parameter.name),
                   fmt::format("{} may not change on restart: it was {} and is {}", name,
                               is_new_parameter ? "the default" : then->second, now));
    }
  }
  if (problems.empty() && saved.components != component_names(sim))
    problems.add("", "the evolved variables may not change on restart; the saved ones are " +
                         join(saved.components, " "));
  if (saved.tick > sim.last_tick())
    problems.add(parameters.where("Run", "stop_time"),
                 fmt::format("the run has already reached t = {:g}; raise Run::stop_time or Run::max_steps",
                             saved.time));
  if (!problems.empty())
    problems.add(file, "to start another run instead, set Run::output_dir or give --overwrite");
  problems.throw_if_any();
}

void restore_state(const Header& saved, DriverContext& sim) {
  for (auto& [name, value] : sim.state_to_restore())
    if (const auto found = saved.state.find(name); found != saved.state.end())
      std::visit([&](auto& v) { unflatten(found->second, v); }, value);
}

}  // namespace nopal::checkpoint
