#include <fmt/core.h>

#include "TwoPunctures/interface.hpp"
#include "bowen_york.hpp"
#include "scheduler/simulation.hpp"

namespace nopal::two_punctures {
namespace {

using namespace spacetime;

Binary binary_of(const Parameters& p) {
  return {p.par_b, {p.par_m_plus, p.par_P_plus, p.par_S_plus}, {p.par_m_minus, p.par_P_minus, p.par_S_minus}};
}

const Hole& hole_of(const Binary& binary, int hole) { return hole == 0 ? binary.plus : binary.minus; }
Point position(const Parameters& p, int hole) {
  return p.center_offset + Point{hole == 0 ? p.par_b : -p.par_b, 0, 0};
}

const Solution& solution_of(const Workspace& work) {
  if (!work.solution) throw std::logic_error("TwoPunctures has not solved its constraint");
  return *work.solution;
}

}  // namespace

void place_holes(const PlaceHoles& in) {
  for (int hole = 0; hole < 2; ++hole) {
    const auto [mass, momentum, spin] = hole_of(binary_of(in.param), hole);
    if (mass == 0 && (momentum != Point{} || spin != Point{}))
      in.sim.reject(hole == 0 ? "TwoPunctures::par_m_plus" : "TwoPunctures::par_m_minus",
                    "a hole with momentum or spin needs a mass");
    if (mass == 0) continue;
    in.puncture_position.push_back(position(in.param, hole));
    in.puncture_mass.push_back(mass);
  }
}

void solve_constraint(const SolveConstraint& in) {
  const Parameters& p = in.param;
  SolverOptions options;
  options.points_a = p.npoints_A;
  options.points_b = p.npoints_B;
  options.points_phi = p.npoints_phi;
  options.newton_tolerance = p.Newton_tol;
  options.newton_iterations = p.Newton_maxit;
  const Solution& solution = in.work.solution.emplace(solve(binary_of(p), options));
  in.puncture_mass.clear();
  for (int hole = 0; hole < 2; ++hole)
    if (hole_of(solution.binary(), hole).bare_mass > 0)
      in.puncture_mass.push_back(solution.puncture_mass(hole));
  in.sim.report(fmt::format("Initial ADM mass {:.7f}; puncture masses {:.6f} and {:.6f}", solution.adm_mass(),
                            solution.puncture_mass(0), solution.puncture_mass(1)));
}

void lay_data(const LayData& cell) {
  const Solution& solution = solution_of(cell.work);
  std::array<std::array<double, lanes>, 4> xyzu{};
  for (int d = 0; d < 3; ++d) store(cell.x[d] - cell.param.center_offset[d], xyzu[d].data());
  solution.evaluate(xyzu[0], xyzu[1], xyzu[2], xyzu[3]);

  Real psi = 1 + load(xyzu[3].data());
  for (int hole = 0; hole < 2; ++hole)
    psi +=
        0.5 * hole_of(solution.binary(), hole).bare_mass / Ray<Real>(cell.x - position(cell.param, hole)).r;
  set_conformally_flat(cell, psi, bowen_york(solution.binary(), cell.x - cell.param.center_offset));
}

void write_metadata(const WriteMetadata& in) {
  if (in.sim.tick() > 0) return;
  const Solution& solution = solution_of(in.work);
  std::string text = "[metadata]\n";
  const auto add = [&](const std::string& key, double value) {
    text += fmt::format("{} = {:.17g}\n", key, value);
  };
  const auto add_vector = [&](const std::string& key, const Point& v) {
    for (int d = 0; d < 3; ++d) add(key + "xyz"[d], v[d]);
  };
  add("initial-ADM-energy", solution.adm_mass());
  add("initial-separation", 2 * in.param.par_b);
  Point angular_momentum{};
  for (int number = 0; number < 2; ++number) {
    const Hole& hole = hole_of(solution.binary(), number);
    const std::string n = std::to_string(number + 1);
    add("initial-bh-puncture-adm-mass" + n, solution.puncture_mass(number));
    add("initial-bh-puncture-bare-mass" + n, hole.bare_mass);
    add_vector("initial-bh-position" + n, position(in.param, number));
    add_vector("initial-bh-momentum" + n, hole.momentum);
    add_vector("initial-bh-spin" + n, hole.spin);
    angular_momentum += hole.spin + cross(position(in.param, number), hole.momentum);
  }
  add_vector("initial-ADM-angular-momentum", angular_momentum);
  in.sim.output().write("TwoPunctures.bbh", text);
}

}  // namespace nopal::two_punctures
