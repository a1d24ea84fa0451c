// The initial data of the examples KerrBH and BinaryBH. The latter has TwoPunctures or boosted holes.
#include <algorithm>
#include <cmath>

#include "tools/import/grchombo.hpp"

namespace nopal::importer {
namespace {

constexpr SameNumber tp_numbers[] = {
    {"TP_initial_lapse_psi_exponent", "TwoPunctures::initial_lapse_psi_exponent", -2},
    {"TP_npoints_A", "TwoPunctures::npoints_A", 30},
    {"TP_npoints_B", "TwoPunctures::npoints_B", 30},
    {"TP_npoints_phi", "TwoPunctures::npoints_phi", 16},
    {"TP_Newton_tol", "TwoPunctures::Newton_tol", 1e-10},
    {"TP_epsilon", "TwoPunctures::TP_epsilon", 1e-6},
    {"TP_Tiny", "TwoPunctures::TP_Tiny", 0},
    {"TP_Extend_Radius", "TwoPunctures::TP_Extend_Radius", 0}};

double carry_tp_keys(Source& in, Draft& out, const ChomboFrame& frame) {
  const std::string tp = "TwoPunctures::";
  out.activate("TwoPunctures");
  const double plus = in.number("TP_offset_plus"), minus = in.number("TP_offset_minus");
  Numbers offset = frame.to_ours(frame.centre);
  const bool swapped = in.flag("TP_swap_xz", false);
  offset[swapped && is_grteclyn(in) ? 2 : 0] += (plus + minus) / 2;
  out.set(tp + "par_b", (plus - minus) / 2);
  out.set(tp + "center_offset", offset);
  if (swapped) out.set_flag(tp + "swap_xz", true);
  const bool targets = in.flag("TP_calculate_target_masses", false);
  out.set_flag(tp + "give_bare_mass", !targets);
  if (targets) out.set(tp + "adm_tol", in.number("TP_adm_tol", 1e-10));
  double largest = 0;
  for (const std::string hole : {"plus", "minus"}) {
    const double mass = in.number((targets ? "TP_target_mass_" : "TP_mass_") + hole);
    largest = std::max(largest, mass);
    out.set(tp + (targets ? "target_M_" : "par_m_") + hole, mass);
    out.set(tp + "par_P_" + hole, in.numbers("TP_momentum_" + hole, 3));
    out.set(tp + "par_S_" + hole, in.numbers("TP_spin_" + hole, 3));
  }
  out.set_text(tp + "initial_lapse", in.text("TP_initial_lapse", "psi^n"));
  copy_numbers(in, out, tp_numbers);
  return largest;
}

Numbers read_position(Source& in, const std::string& centre_key, const std::string& offset_key,
                      const ChomboFrame& frame) {
  Numbers position = frame.to_ours(in.numbers(centre_key, 3, frame.centre));
  const Numbers offset = in.numbers(offset_key, 3, Numbers(3));
  for (int d = 0; d < 3; ++d) position[d] += offset[d];
  return position;
}

double carry_boosted_holes(Source& in, Draft& out, const ChomboFrame& frame) {
  std::vector<BoostedHole> holes;
  for (const std::string name : {"A", "B"}) {
    const BoostedHole hole{in.number("mass" + name),
                           read_position(in, "center" + name, "offset" + name, frame),
                           in.numbers("momentum" + name, 3)};
    // A single hole is asked for by giving its partner no mass.
    if (hole.mass != 0 || hole.momentum != Numbers(3)) holes.push_back(hole);
  }
  if (holes.empty()) in.refuse("massA", "both masses are 0, so there is no black hole to import");
  write_bowen_york(out, holes);
  return std::ranges::max(holes, {}, &BoostedHole::mass).mass;
}

}  // namespace

// Both codes take the coordinates of arXiv:1001.4077. Their spin is a = J / M, and ours is J / M^2.
double carry_kerr_keys(Source& in, Draft& out, const ChomboFrame& frame, std::optional<double> default_mass,
                       std::optional<double> default_spin) {
  out.activate("Kerr");
  const double mass = in.positive("kerr_mass", default_mass), a = in.number("kerr_spin", default_spin);
  Numbers spin = in.numbers("kerr_spin_direction", 3, Numbers{0, 0, 1});
  const double norm = std::hypot(spin[0], spin[1], spin[2]);
  if (norm == 0) in.refuse("kerr_spin_direction", "expected a direction, not zero");
  for (double& component : spin) component = tidy(component / norm * a / mass);
  out.set("Kerr::mass", mass);
  out.set("Kerr::spin", spin);
  out.set("Kerr::position", read_position(in, "kerr_center", "kerr_offset", frame));
  if (a != 0) in.mark("kerr_spin", Fate::approximate, "the shift starts at zero, not as Kerr's own");
  return mass;
}

bool is_kerr(const Source& in) {
  return in.has("kerr_mass") && !in.has("massA") && !in.has("TP_offset_plus");
}

double carry_chombo_holes(Source& in, Draft& out, const ChomboFrame& frame) {
  if (is_kerr(in)) return carry_kerr_keys(in, out, frame);
  const bool solved = in.has("TP_offset_plus") || in.has("TP_offset_minus") || !in.has("massA");
  return solved ? carry_tp_keys(in, out, frame) : carry_boosted_holes(in, out, frame);
}

}  // namespace nopal::importer
