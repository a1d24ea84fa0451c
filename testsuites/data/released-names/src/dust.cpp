// Calls what has been renamed or moved since release 0.1, through that release's headers.
#include <fmt/core.h>

#include "Dust/interface.hpp"
#include "Spacetime/stars.hpp"
#include "scheduler/reductions.hpp"
#include "scheduler/regrid.hpp"
#include "scheduler/sampling.hpp"

namespace nopal::dust {

static_assert(std::is_same_v<decltype(Regrid::sim), Simulation&>);

/// It has a case for each type of state that there was.
struct Exchange {
  double operator()(double& value) const { return std::exchange(value, 1 - value); }
  double operator()(std::vector<double>&) const { return -1; }
  double operator()(std::vector<Point>&) const { return -1; }
};

void check(const Check& in) {
  check_field_mass(in.sim, "Dust::mass", in.param.mass);
  spacetime::warn_if_cut(in.sim, {}, 100);
  if (in.Lambda != 0) spacetime::check_isolated(in.sim, in.Lambda, "Dust::density", {});
}

void add_density(const AddDensity& cell) { cell.rho += cell.param.density; }

void survey(const Survey& in) {
  Simulation& sim = in.sim;
  const Level& level = sim.stepper().mesh()[0];
  const Wanted ghosts = ghosts_from(level.layout, sim.config(), 0, level.mine);
  std::vector<double> cells_by_rank(comm::size());
  comm::together([&] { cells_by_rank[comm::rank()] = static_cast<double>(volume(level.mine)); });
  comm::merge(cells_by_rank);

  std::string text;
  const auto add = [&](const char* name, const auto& value) { text += fmt::format("{}: {}\n", name, value); };
  add("cells", cells_by_rank[0]);
  add("boxes_with_ghosts", ghosts.size());
  add("first_text", comm::first_text("root"));
  add("room_about", sim.domain().room_about({0, 0, 0.5}));
  add("reach", sim.domain().reach(0).volume());
  add("rho", reduce(sim, components_of({&in.rho}))[0].average);
  add("rho_is_found_in_spacetime", sim.variables().find("Spacetime", "rho") == &in.rho);
  add("z4_factor", static_cast<double>((Real(1) * (1 - std::max(in.without_z4, 0.0)))[0]));
  StateValue& flag = sim.schedule().state().at("Spacetime::without_z4");
  add("flag_before", std::visit(Exchange{}, flag));
  add("flag_between", std::visit(Exchange{}, flag));
  sim.output().write("survey.yaml", text);
}

}  // namespace nopal::dust
