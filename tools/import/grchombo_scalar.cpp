// The initial data and the fixed grids of GRChombo's examples with a scalar field. Each example has its
// profile in its C++ source, and all have the potential m² φ² / 2.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "tools/import/grchombo.hpp"

namespace nopal::importer {
namespace {

/// The factor on a field that must not gravitate. Its square is far below the rounding error of a double.
constexpr double test_field_scale = 1e-10;

double read_non_negative(Source& in, const std::string& key, double fallback) {
  const double value = in.number(key, fallback);
  if (value < 0) in.refuse(key, "expected a number that is not negative");
  return value;
}

/// Returns the amplitude for G = 1. The Klein-Gordon equation is linear in φ and the stress-energy is
/// quadratic, so √G φ obeys the same equations with G = 1.
double read_amplitude(Source& in, double G, const char* profile) {
  const double amplitude = in.number("scalar_amplitude", 0.1);
  in.mark("scalar_amplitude", Fate::carried, profile);
  if (G == 0)
    in.mark("G_Newton", Fate::approximate,
            fmt::format("Nopal has G = 1, so for G = 0 its phi is {:g} times GRChombo's, and too weak to "
                        "gravitate; rescale the output",
                        test_field_scale));
  else if (G != 1)
    in.mark(
        "G_Newton", Fate::approximate,
        fmt::format("Nopal has G = 1, so its phi is sqrt(G) = {:g} times GRChombo's, which gives the same "
                    "spacetime; rescale the output",
                    std::sqrt(G)));
  return tidy(amplitude * (G == 0 ? test_field_scale : std::sqrt(G)));
}

/// Sets those of a thorn's lists x, y and z in which the example's centre is off the origin.
void place_at_centre(Draft& out, const ChomboFrame& frame, const char* thorn) {
  const Numbers centre = frame.to_ours(frame.centre);
  for (int d = 0; d < 3; ++d)
    if (centre[d] != 0) out.set(fmt::format("{}::{}", thorn, "xyz"[d]), Numbers{centre[d]});
}

void carry_field_on_kerr(Source& in, Draft& out, const ChomboFrame& frame) {
  const double G = read_non_negative(in, "G_Newton", 0), width = in.positive("scalar_width", 1);
  const double amplitude = read_amplitude(
      in, G, "as in the example ScalarField, phi is this times 1 + 0.01 r^2 exp(-r^2 / scalar_width^2)");
  carry_kerr_keys(in, out, frame, 1, 0);
  out.set("ScalarData::background_phi", amplitude);
  out.set("ScalarData::amplitude", Numbers{tidy(0.01 * width * width * amplitude)});
  out.set("ScalarData::width", Numbers{width});
  out.set("ScalarData::radial_power", Numbers{2});
  place_at_centre(out, frame, "ScalarData");
  if (G > 0)
    in.mark("G_Newton", Fate::approximate,
            "as in GRChombo, the data violate the constraints, since the Kerr metric lacks the field's "
            "gravity; ConstraintSolver with a puncture, in place of Kerr, would solve them");
}

/// A uniform field around a Schwarzschild black hole solves the constraints with K = +√(24πGV), and that is
/// the solution which ConstraintSolver finds.
void carry_uniform_field(Source& in, Draft& out, const ChomboFrame& frame) {
  out.set("ScalarData::background_phi",
          read_amplitude(in, read_non_negative(in, "G_Newton", 1),
                         "as in the example ScalarFieldBH, phi is uniform, and so is the positive trK"));
  out.activate("ConstraintSolver");
  out.set_flag("ConstraintSolver::expanding", false);
  const double mass = read_non_negative(in, "bh_mass", 1);
  if (mass == 0) return;
  out.set_text("ConstraintSolver::initial_lapse", "one");
  out.set_flag("ConstraintSolver::punctures", true);
  out.set("ConstraintSolver::bare_mass", Numbers{mass});
  place_at_centre(out, frame, "ConstraintSolver");
  if (frame.periodic)
    in.mark(
        "bh_mass", Fate::approximate,
        "GRChombo's conformal factor has a kink at periodic faces; here it solves the constraints there too");
}

void carry_wave_in_universe(Source& in, Draft& out, const ChomboFrame& frame, double mu) {
  using std::numbers::pi;
  const double amplitude =
      read_amplitude(in, read_non_negative(in, "G_Newton", 1),
                     "as in the example ScalarFieldCosmo, phi is this times sin(scalar_mass x)");
  const double wavelengths = mu * frame.sides[0] / (2 * pi), whole = std::round(wavelengths);
  out.activate("ConstraintSolver");
  out.set("ScalarData::wave_amplitude", Numbers{amplitude});
  out.set("ScalarData::wave_nx", Numbers{whole});
  out.set("ScalarData::wave_phase", Numbers{-pi / 2});
  if (std::abs(wavelengths - whole) > 1e-6)
    in.mark("scalar_mass", Fate::physical,
            fmt::format("the box holds {:g} wavelengths of GRChombo's sine, whose jump at the faces violates "
                        "the constraints; here it holds {:g}, and the constraints are solved",
                        wavelengths, whole));
  if (out.number("Gauge::lapse_coefficient", 0) == 0) return;
  out.set("Gauge::lapse_coefficient", 0);
  in.mark("lapse_coeff", Fate::physical,
          "ScalarFieldCosmo drives the lapse by trK minus its mean, which Gauge does not offer; the lapse "
          "stays 1, which is the same only while trK is uniform");
}

}  // namespace

bool has_scalar_field(const Source& in) {
  return (in.has("scalar_amplitude") || in.has("scalar_mass")) && !in.has("massA") &&
         !in.has("TP_offset_plus") && !is_grteclyn(in);
}

ScalarExample scalar_example(const Source& in, const ChomboFrame& frame) {
  if (in.has("bh_mass")) return ScalarExample::black_hole;
  if (in.has("kerr_mass") || in.has("kerr_spin") || in.has("scalar_width")) return ScalarExample::kerr;
  return frame.periodic ? ScalarExample::cosmology : ScalarExample::black_hole;
}

void carry_scalar_data(Source& in, Draft& out, const ChomboFrame& frame) {
  const ScalarExample example = scalar_example(in, frame);
  for (const char* thorn : {"ScalarField", "ScalarData"}) out.activate(thorn);
  const double mu = read_non_negative(in, "scalar_mass", 0.1);
  out.set_text("ScalarField::potential", "massive");
  out.set("ScalarField::mu", mu);
  if (example == ScalarExample::kerr) return carry_field_on_kerr(in, out, frame);
  if (example == ScalarExample::black_hole) return carry_uniform_field(in, out, frame);
  carry_wave_in_universe(in, out, frame, mu);
}

void carry_scalar_refinement(Source& in, Draft& out, const ChomboFrame& frame) {
  const int finest = in.integer("max_level", 0, 0, 39);
  if (finest == 0) return;
  if (scalar_example(in, frame) == ScalarExample::cosmology)
    return in.mark(
        "max_level", Fate::physical,
        "ScalarFieldCosmo's refinement criterion needs the mean density, so the run has one level; "
        "set Grid::levels and Tagging::criteria, for instance to hamiltonian");
  // Each level tags the cells within a quarter of the longest side, halved for each level, and its buffer.
  const double reach = std::ranges::max(frame.sides) / 4 + in.integer("tag_buffer_size", 3, 0) * frame.dx;
  Numbers half_widths;
  for (int level = 0; level < finest; ++level) half_widths.push_back(tidy(std::ldexp(reach, -level)));
  out.set("Grid::levels", finest + 1);
  out.set("Grid::regrid_every", Numbers{0});
  out.set("MovingBoxes::half_width", half_widths);
  out.set("MovingBoxes::fixed_levels", finest);
  if (frame.centre != frame.origin)
    in.mark("center", Fate::approximate, "the refined cubes are centred on the mirrors");
}

}  // namespace nopal::importer
