// McLachlan's formulation, gauge, outer boundary and stencils.
#include "core/base/text.hpp"
#include "tools/import/toolkit.hpp"

namespace nopal::importer {
namespace {

constexpr SameNumber mclachlan_numbers[] = {{"harmonicF", "Gauge::lapse_coefficient", 1},
                                            {"harmonicN", "Gauge::lapse_power", 2},
                                            {"minimumLapse", "Spacetime::min_lapse", 0}};
constexpr SameNumber mclachlan_kappas[] = {
    {"dampk1", "CCZ4::kappa1", 0}, {"dampk2", "CCZ4::kappa2", 0}, {"GammaShift", "CCZ4::kappa3", 0.5}};

/// `ml` is the thorn's prefix.
void carry_ml_gauge(Source& in, Draft& out, const std::string& ml) {
  // An older name overrides the newer one, unless it is -1.
  const auto either = [&](const char* older, const char* newer, double fallback) {
    const double old_value = in.number(ml + older, -1), value = in.number(ml + newer, fallback);
    if (old_value == -1) return std::pair{ml + newer, value};
    if (value != old_value && in.has(ml + newer))
      in.mark(ml + newer, Fate::harmless, ml + older + " overrides it");
    return std::pair{ml + older, old_value};
  };
  const auto [advection_key, advection] = either("ShiftAdvectionCoeff", "advectShift", 1);
  const bool has_b = either("ShiftBCoeff", "evolveB", 1).second != 0;
  const double coefficient = in.number(ml + "shiftGammaCoeff", 0), eta = in.number(ml + "betaDriver", 0);
  out.set("Gauge::lapse_advection", either("LapseAdvectionCoeff", "advectLapse", 1).second);
  out.set("Gauge::shift_advection", advection);
  out.set("Gauge::shift_coefficient", coefficient);
  // Without B, McLachlan's coefficient multiplies the damping too.
  out.set("Gauge::eta", has_b ? eta : tidy(coefficient * eta));
  if (!has_b) out.set_flag("Gauge::integrated_shift", true);
  if (const bool fixed = in.flag(ml + "fixAdvectionTerms", false); has_b && fixed == (advection != 0))
    in.mark(fixed ? ml + "fixAdvectionTerms" : advection_key, Fate::approximate,
            "B is driven by the advection of Gamma exactly if the shift is not advected");
  if (const auto [key, has_a] = either("LapseACoeff", "evolveA", 0); has_a != 0)
    in.mark(key, Fate::approximate, "the lapse is driven by K itself, not by an evolved A");
  if (in.flag(ml + "useSpatialBetaDriver", false)) {
    out.set("Gauge::eta_radius", in.positive(ml + "spatialBetaDriverRadius", 1e12));
    in.mark(ml + "useSpatialBetaDriver", Fate::approximate,
            "eta falls as R^2 / (R^2 + r^2), not as R / max(r, R)");
  }
  for (const char* name : {"alphaDriver", "shiftAlphaPower", "shiftFormulation", "useSpatialShiftGammaCoeff"})
    in.expect(ml + name, "0", "0", Fate::physical, "the gauge has no such term");
}

std::string read_ml_boundary(Source& in, const std::string& ml) {
  std::string key = ml + "my_rhs_boundary_condition";
  if (in.text(key, "default") == "default") key = ml + "rhs_boundary_condition";
  if (in.text(ml + "my_boundary_condition", "") == "minkowski")
    in.mark(ml + "my_boundary_condition", Fate::physical, "the faces are not set to flat space");
  const std::string condition = in.text(key, "scalar");
  if (condition == "newrad") return newrad_boundary(in, key);
  if (condition != "scalar" && condition != "static") {
    in.mark(key, condition == "radiative" ? Fate::approximate : Fate::physical,
            "Sommerfeld's condition stands in for it");
    return "sommerfeld";
  }
  if (!in.has(key))
    in.mark(key, Fate::approximate,
            "static faces, which reflect waves; consider Grid::boundary = sommerfeld");
  return "static";
}

}  // namespace

Scheme carry_mclachlan(Source& in, Draft& out, const std::string& thorn) {
  const bool ccz4 = lower_case(thorn).starts_with("ml_ccz4");
  const std::string ml = thorn + "::";
  in.uses_thorn(thorn + "_Helper");
  out.activate(ccz4 ? "CCZ4" : "BSSN");
  expect_gauge_methods(in, thorn, thorn);
  if (ccz4) {
    copy_numbers(in, out, mclachlan_kappas, ml);
    out.set_flag("CCZ4::covariant_damping", false);
  }
  copy_numbers(in, out, mclachlan_numbers, ml);
  in.mark(ml + "conformalMethod", Fate::numerical, "chi is evolved, with the floor Spacetime::min_chi");
  carry_ml_gauge(in, out, ml);
  mark_variable_boundaries(in, thorn);
  const bool dissipates = in.text(ml + "apply_dissipation", "") != "never";
  return {.order = read_order(in, ml + "fdOrder", order_in_name(thorn)),
          .dissipation = dissipates ? in.number(ml + "epsDiss", 0) : 0,
          .groups = "ml_log_confac ml_metric ml_trace_curv ml_curv ml_gamma ml_lapse ml_shift ml_dtshift",
          .boundary = read_ml_boundary(in, ml)};
}

}  // namespace nopal::importer
