// Checks the parameters, and turns them into a Request for the solver.
#include <fmt/format.h>

#include "TwoPunctures/interface.hpp"
#include "core/math/post_newtonian.hpp"

namespace nopal::two_punctures {
namespace {

// The greatest dimensionless spin of Bowen-York data (Lovelace et al., arXiv:0805.4192).
constexpr double max_bowen_york_spin = 0.9283;
const std::array<std::string, 2> suffixes{"plus", "minus"};

/// Refuses each of these parameters that does not have its default value.
void refuse_if_set(Context& sim, const std::vector<std::string>& names, const std::string& why) {
  for (const auto& name : names)
    if (!sim.has_default("TwoPunctures::" + name)) sim.reject("TwoPunctures::" + name, why);
}

void check_spin(Context& sim, const std::string& parameter, double spin) {
  if (spin > max_bowen_york_spin)
    sim.reject("TwoPunctures::" + parameter,
               fmt::format("a dimensionless spin of {:.4g} is {}; Bowen-York data reach {:.3f} at most", spin,
                           spin >= 1 ? "at or above extremal" : "unreachable", max_bowen_york_spin));
}

void request_as_given(const PlaceHoles& in, Request& request) {
  const Parameters& p = in.param;
  refuse_if_set(in.sim, {"mass_ratio", "total_mass", "chi_plus", "chi_minus"},
                "describes a quasi-circular binary, and needs a TwoPunctures::separation above 0, where the "
                "black holes do not coincide");
  if (p.give_bare_mass && (p.target_M_plus != 0.5 || p.target_M_minus != 0.5))
    in.sim.warn("TwoPunctures' target masses have no effect unless give_bare_mass = no");

  request.masses_are_targets = !p.give_bare_mass;
  request.binary = {p.par_b,
                    {p.give_bare_mass ? p.par_m_plus : p.target_M_plus, p.par_P_plus, p.par_S_plus},
                    {p.give_bare_mass ? p.par_m_minus : p.target_M_minus, p.par_P_minus, p.par_S_minus}};
  if (p.par_b <= 1e-6 * std::min(request.binary.plus.bare_mass, request.binary.minus.bare_mass))
    in.sim.reject("TwoPunctures::par_b", "the black holes coincide; give half their separation");
  for (int i = 0; i < 2; ++i) {
    const auto& [mass, momentum, spin] = request.binary.hole(i);
    if (mass == 0 && (momentum != Point{} || spin != Point{}))
      in.sim.reject((p.give_bare_mass ? "TwoPunctures::par_m_" : "TwoPunctures::target_M_") + suffixes[i],
                    "a black hole with momentum or spin needs a mass");
    if (mass > 0 && request.masses_are_targets)
      check_spin(in.sim, "par_S_" + suffixes[i], length(spin) / square(mass));
  }
}

/// Fills the request for a quasi-circular binary. Returns the x of the punctures' midpoint, measured from the
/// centre of mass.
double request_quasi_circular(const PlaceHoles& in, Request& request) {
  const Parameters& p = in.param;
  refuse_if_set(in.sim,
                {"par_b", "par_m_plus", "par_m_minus", "par_P_plus", "par_P_minus", "par_S_plus",
                 "par_S_minus", "target_M_plus", "target_M_minus"},
                "TwoPunctures::separation already fixes the binary; give one or the other");
  const double M = p.total_mass;
  const post_newtonian::Orbit orbit{p.separation / M,
                                    {p.mass_ratio / (1 + p.mass_ratio), 1 / (1 + p.mass_ratio)},
                                    {p.chi_plus, p.chi_minus}};
  const auto momenta = post_newtonian::quasi_circular_momenta(orbit);
  if (!momenta)
    in.sim.reject("TwoPunctures::separation",
                  "black holes this close have no post-Newtonian circular orbit; start them further apart, "
                  "or give par_b and the momenta");
  const Point momentum = momenta ? M * Point{-momenta->inward, momenta->tangential, 0} : Point{};
  const auto hole = [&](int i) {
    check_spin(in.sim, "chi_" + suffixes[i], length(orbit.spin[i]));
    return Hole{M * orbit.mass[i], (i == 0 ? 1 : -1) * momentum, square(M * orbit.mass[i]) * orbit.spin[i]};
  };
  request.binary = {p.separation / 2, hole(0), hole(1)};
  request.masses_are_targets = true;
  if (p.error_goal == 0) request.error_goal = 1e-5;
  return p.separation * (orbit.mass[1] - 0.5);
}

}  // namespace

void place_holes(const PlaceHoles& in) {
  const Parameters& p = in.param;
  Request& request = in.work.request;
  request.options = {p.npoints_A, p.npoints_B, p.npoints_phi, p.Newton_tol, p.Newton_maxit};
  request.mass_tolerance = p.adm_tol;
  request.error_goal = p.error_goal;
  Frame& frame = in.work.frame = {p.center_offset, p.swap_xz};
  if (p.separation > 0) {
    frame.midpoint[frame.axis(0)] += request_quasi_circular(in, request);
  } else {
    request_as_given(in, request);
  }
  for (int i = 0; i < 2; ++i) {
    if (request.binary.hole(i).bare_mass == 0) continue;
    in.puncture_position.push_back(frame.position(request.binary, i));
    in.puncture_mass.push_back(request.binary.hole(i).bare_mass);
  }
  if (p.use_sources || p.solve_momentum_constraint)
    refuse_if_set(in.sim, {"use_sources", "solve_momentum_constraint"},
                  "this thorn solves for vacuum data alone");
  if (p.initial_lapse_psi_exponent != -2 && p.initial_lapse != "psi^n" && p.initial_lapse != "brownsville")
    in.sim.warn(
        "TwoPunctures::initial_lapse_psi_exponent has no effect unless TwoPunctures::initial_lapse is psi^n "
        "or brownsville");
  if (p.grid_setup_method != "evaluation" || p.keep_u_around || p.do_residuum_debug_output ||
      p.do_initial_debug_output)
    in.sim.warn("TwoPunctures' grid_setup_method, keep_u_around and debug output have no effect here");
}

}  // namespace nopal::two_punctures
