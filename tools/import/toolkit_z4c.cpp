// The evolution thorns of CarpetX: Z4c with its variants, and Cottonmouth.
#include "core/base/text.hpp"
#include "tools/import/toolkit.hpp"

namespace nopal::importer {
namespace {

/// The gauge of arXiv:1212.2901, eqs. (11) and (12), with mu_L = f_mu_L / alpha and mu_S = f_mu_S / alpha^2.
void write_z4c_gauge(Draft& out, double f_mu_l, double f_mu_s, double eta) {
  out.set("Gauge::lapse_advection", 1);
  out.set("Gauge::lapse_coefficient", f_mu_l);
  out.set("Gauge::lapse_power", 1);
  out.set_flag("Gauge::integrated_shift", true);
  out.set("Gauge::shift_advection", 1);
  out.set("Gauge::shift_coefficient", f_mu_s);
  out.set("Gauge::eta", eta);
}

}  // namespace

Scheme carry_z4c(Source& in, Draft& out, const std::string& thorn) {
  const std::string prefix = thorn + "::";
  const bool evolves_w = !equal_ignoring_case(thorn, "Z4c");  // Z4cow, whose eta also depends on the radius.
  if (in.flag(prefix + "set_Theta_zero", false)) {
    out.activate("BSSN");
    in.mark_all(prefix + "kappa?", Fate::harmless, "BSSN has no constraint damping");
  } else {
    const double kappa1 = in.number(prefix + "kappa1", 0.02);
    write_z4c_as_ccz4(in, out, prefix, kappa1, in.number(prefix + "kappa2", 0));
  }
  const double f_mu_l = in.number(prefix + "f_mu_L", 2), f_mu_s = in.number(prefix + "f_mu_S", 1);
  write_z4c_gauge(out, f_mu_l, f_mu_s, in.number(prefix + (evolves_w ? "veta_central" : "eta"), 2));
  if (evolves_w) {
    out.set("Gauge::eta_radius", in.positive(prefix + "veta_width", 50));
    in.mark(prefix + "veta_outer", Fate::approximate,
            "eta falls to 0 as R^2 / (R^2 + r^2), with R = veta_width");
  }
  if (!evolves_w) out.set("Spacetime::min_chi", in.positive(prefix + "chi_floor", 1e-10));
  out.set("Spacetime::min_lapse", in.number(prefix + "alphaG_floor", 1e-10));

  Scheme scheme{.order = read_order(in, prefix + "deriv_order", 4),
                .dissipation = in.number(prefix + "epsdiss", 0.32)};
  scheme.dissipation_order = std::clamp(in.integer(prefix + "diss_order", 5, 1, 9) + 1, 4, scheme.order + 2);
  if (const std::string key = prefix + "boundary_conditions"; in.text(key, "carpetx") == "newradx")
    scheme.boundary = newrad_boundary(in, key);
  return scheme;
}

Scheme carry_cottonmouth(Source& in, Draft& out, const std::string& thorn) {
  const std::string prefix = thorn + "::";
  if (lower_case(thorn).starts_with("cottonmouthz4c")) {
    const double kappa1 = in.number(prefix + "kappa_1", 0.02);
    write_z4c_as_ccz4(in, out, prefix, kappa1, in.number(prefix + "kappa_2", 0));
    write_z4c_gauge(out, 2, 1, in.number(prefix + "eta_beta", 2));
    out.set("Spacetime::min_chi", in.positive(prefix + "chi_floor", 1e-6));
  } else {
    out.activate("BSSN");
    write_advected_gauge(out, in.number(prefix + "eta_B", 2));
  }
  out.set("Spacetime::min_lapse", in.number(prefix + "evolved_lapse_floor", 1e-8));
  Scheme scheme{.order = order_in_name(thorn),
                .dissipation = in.number(prefix + "dissipation_epsilon", 0.32)};
  if (const std::string key = prefix + "apply_NewRadX"; in.flag(key, false))
    scheme.boundary = newrad_boundary(in, key);
  return scheme;
}

}  // namespace nopal::importer
