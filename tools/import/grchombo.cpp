// GRChombo's and GRTeclyn's equations, refinement, analysis and checkpoints.
#include "tools/import/grchombo.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"

namespace nopal::importer {
namespace {

constexpr SameNumber grchombo_numbers[] = {{"grid_buffer_size", "Grid::buffer_cells", 8},
                                           {"max_spatial_derivative_order", "Evolution::order", 4},
                                           {"dt_multiplier", "Evolution::cfl", 0.25},
                                           {"sigma", "Evolution::dissipation", 0.1},
                                           {"min_chi", "Spacetime::min_chi", 1e-4},
                                           {"min_lapse", "Spacetime::min_lapse", 1e-4},
                                           {"lapse_advec_coeff", "Gauge::lapse_advection", 1},
                                           {"lapse_coeff", "Gauge::lapse_coefficient", 2},
                                           {"lapse_power", "Gauge::lapse_power", 1},
                                           {"shift_advec_coeff", "Gauge::shift_advection", 0},
                                           {"shift_Gamma_coeff", "Gauge::shift_coefficient", 0.75},
                                           {"eta", "Gauge::eta", 1}};
constexpr SameNumber grchombo_kappas[] = {
    {"kappa1", "CCZ4::kappa1", 0.1}, {"kappa2", "CCZ4::kappa2", 0}, {"kappa3", "CCZ4::kappa3", 1}};

constexpr Rule grchombo_leftovers[] = {
    {"mass[AB] momentum[AB] offset[AB] center[AB] bh[12].*", Fate::physical,
     "the keys of TwoPunctures are taken instead; remove those if the code was built without it"},
    {"scalar_* G_[Nn]ewton", Fate::physical,
     "the only matter that is carried is that of GRChombo's examples with a scalar field"},
    {"restart_file amr.restart", Fate::physical,
     "the other code's checkpoints cannot be read; the run starts from the initial data"},
    {"verbosity nan_check print_progress_only_to_rank_0 check_params *do_*_debug_output *.verbos* *.v "
     "*.nan_check amrex.* tiny_profiler.* just_check_params",
     Fate::harmless, "messages and checks"},
    {"*_prefix *path plot_* num_plot_vars lineout_* write_* ignore_checkpoint_name_mismatch amr.*plot_* "
     "amr.check_file "
     "amr.file_name_digits amr.*_files_output amr.*log *.write* *.output_* *.filename",
     Fate::harmless, "output; see nopal describe Output"},
    {"vars_parity vars_parity_diagnostic", Fate::harmless, "parities follow from the tensor types"},
    {"AH_* ah_finder.*", Fate::harmless, "HorizonFinder makes its own guesses and surfaces"},
    {"puncture_tracking_level puncture_tracking.*", Fate::numerical,
     "the punctures move on every step of the finest level"},
    {"*num_ghosts", Fate::numerical, "the ghosts follow from the order"},
    {"puncture_tagging.* extraction_tagging.* amr.n_proper amr.refine_grid_layout", Fate::numerical,
     "the criteria and the nesting of levels have margins of their own; see nopal describe Tagging"},
    {"*use_spectral_interpolation TP_Newton_maxit two_punctures.solver_max*", Fate::numerical,
     "the solver runs until it converges, and its series is summed at every cell"},
    {"num_points_* *extraction.num_points_*", Fate::harmless,
     "WaveExtraction has its own Gauss-Legendre spheres"},
    {"kappa[123] covariantZ4 regrid_threshold regrid_thresholds regrid_interval max_box_size min_box_size "
     "extraction_radi* extraction_level* extraction_center num_extraction_radii num_modes modes "
     "*asymptotic_va* extrapolation_order TP_mass_* TP_target_mass_* TP_adm_tol two_punctures.*mass_* "
     "two_punctures.adm_tol ccz4.kappa[123] ccz4.covariantZ4 tagging.threshold* amr.regrid_int *extraction.* "
     "gauge.eta_cutoff_radius checkpoint_interval ??_boundary boundary.??_condition *extrapolating_vars "
     "fill_ratio tag_buffer_size tagging_center tagging_radius",
     Fate::harmless, "the file's other settings leave it unused"}};

/// A value for each extraction sphere. A single sphere may be given under the singular name.
Numbers read_sphere_list(Source& in, const char* plural, const char* singular, double fallback) {
  const int count = in.integer("num_extraction_radii", 1, 1, 1000);
  return in.has(plural) || count > 1 ? in.numbers(plural, count) : Numbers{in.number(singular, fallback)};
}

/// GRChombo's KerrBH has a tagging criterion of its own, and its spheres measure the ADM mass and spin.
bool is_grchombo_kerr(const Source& in) { return is_kerr(in) && !is_grteclyn(in); }

void carry_adm_extraction(Source& in, Draft& out, const ChomboFrame& frame) {
  out.activate("ADMQuantities");
  out.set("ADMQuantities::radii", read_sphere_list(in, "extraction_radii", "extraction_radius", 0.1));
  out.set("ADMQuantities::centre", frame.to_ours(in.numbers("extraction_center", 3, frame.centre)));
}

/// AMReX takes one value for all levels, or one for each.
Numbers read_level_list(Source& in, const std::string& key, int count, double fallback) {
  const Setting* given = in.find(key);
  return given == nullptr || given->value.items.size() == 1 ? Numbers(count, in.number(key, fallback))
                                                            : in.numbers(key, count);
}

void carry_weyl_extraction(Source& in, Draft& out, const ChomboFrame& frame) {
  out.activate("WaveExtraction");
  const Numbers radii = read_sphere_list(in, "extraction_radii", "extraction_radius", 0.1);
  const Numbers levels = read_sphere_list(in, "extraction_levels", "extraction_level", 0);
  const Numbers centre = frame.to_ours(in.numbers("extraction_center", 3, frame.centre));
  out.set("WaveExtraction::radii", radii);
  out.set("WaveExtraction::centre", centre);
  out.set("WaveExtraction::level", std::ranges::min(levels));
  double l_max = 2;
  if (in.has("modes")) {
    const Numbers modes = in.numbers("modes", 2 * in.integer("num_modes", {}, 0, 1000));
    for (std::size_t i = 0; i < modes.size(); i += 2) l_max = std::max(l_max, modes[i]);
  }
  out.set("WaveExtraction::l_max", l_max);

  // Nopal's criterion refines all extraction spheres to one level, so spheres that need a finer level get
  // refinement regions of their own.
  Numbers sizes, finer;
  for (std::size_t i = 0; i < radii.size(); ++i)
    if (levels[i] > std::ranges::min(levels)) {
      sizes.push_back(tidy(1.2 * radii[i]));
      finer.push_back(levels[i]);
    }
  if (finer.empty()) return;
  out.set_text("Tagging::regions", join(std::vector<std::string>(finer.size(), "force"), " "));
  out.set("Tagging::region_level", finer);
  out.set("Tagging::region_size", sizes);
  for (int d = 0; d < 3; ++d)
    if (centre[d] != 0)
      out.set(fmt::format("Tagging::region_{}", "xyz"[d]), Numbers(finer.size(), centre[d]));
}

void carry_chombo_boxes(Source& in, Draft& out) {
  out.set("Grid::max_box_size", in.number(in.has("max_grid_size") ? "max_grid_size" : "max_box_size", 64));
  out.set("Grid::block_factor", in.number(in.has("block_factor") ? "block_factor" : "min_box_size", 8));
}

void carry_chombo_refinement(Source& in, Draft& out, double largest_mass) {
  const int finest = in.integer("max_level", 0, 0, 39);
  out.set("Grid::levels", finest + 1);
  out.set("AdaptiveGrid::fill_ratio", in.number("fill_ratio", 0.7));
  const Setting* buffer = in.find("tag_buffer_size");
  const int buffers = buffer == nullptr ? 1 : std::max(1, static_cast<int>(buffer->value.items.size()));
  out.set("Tagging::buffer", std::ranges::max(read_level_list(in, "tag_buffer_size", buffers, 3)));
  if (finest == 0) return;
  Numbers intervals = is_grteclyn(in) ? read_level_list(in, "regrid_interval", finest, 2)
                                      : in.numbers("regrid_interval", finest);
  for (double& interval : intervals) interval = std::max(interval, 0.0);  // AMReX writes -1 for never.
  out.set("Grid::regrid_every", intervals);
  out.set("Tagging::threshold", in.has("regrid_thresholds") ? in.numbers("regrid_thresholds", finest)
                                                            : Numbers{in.number("regrid_threshold", 0.5)});
  if (is_grchombo_kerr(in)) {
    out.set_text("Tagging::formula", "dx * sqrt(chi_x^2 + chi_y^2 + chi_z^2) / chi^2");
    out.set("Tagging::formula_power", 1);
    return out.set_text("Tagging::criteria", "formula");
  }
  std::string criteria = "chi_curvature";
  if (in.flag("track_punctures", false)) {
    criteria += " punctures";
    out.set_text("Tagging::puncture_shape", "sphere");
    out.set("Tagging::puncture_buffer", largest_mass / 2);
    in.mark("track_punctures", Fate::approximate,
            "the finest level reaches a hole's mass plus half of the larger mass, not 1.5 times its own; "
            "coarser levels and a merging pair are tagged too");
  }
  out.set_text("Tagging::criteria", criteria + (in.flag("activate_extraction", false) ? " extraction" : ""));
}

void carry_chombo_equations(Source& in, Draft& out) {
  const bool bssn = in.integer("formulation", 0, 0, 1) == 1;
  for (const char* thorn : {bssn ? "BSSN" : "CCZ4", "Gauge"}) out.activate(thorn);
  copy_numbers(in, out, grchombo_numbers);
  out.set("Evolution::dissipation_order", 6);  // Also with stencils of sixth order.
  if (in.flag("gauge.enable_eta_cutoff", false))
    out.set("Gauge::eta_radius", in.positive("gauge.eta_cutoff_radius", 500));
  if (bssn) return;
  copy_numbers(in, out, grchombo_kappas);
  out.set_flag("CCZ4::covariant_damping", in.flag("covariantZ4", true));
}

/// GRTeclyn's production files have such coarse outer levels that RK4 is unstable there for the shift's
/// damping eta, unless eta has fallen off wherever those levels are the finest. Shorter time steps on those
/// levels cost little, and are stable without that condition.
void shorten_coarse_steps(Source& in, Draft& out, const ChomboFrame& frame) {
  constexpr double most_damping_per_step = 2;  // The limit of the thorn Gauge.
  if (!out.has("Gauge::eta_radius")) return;
  const double damping = out.number("Gauge::eta", 1) * out.number("Evolution::cfl", 0.25) * frame.dx;
  const double shared = 1 + std::ceil(std::log2(damping / most_damping_per_step));
  if (!(shared > 1 && shared <= out.number("Grid::levels", 1))) return;
  out.set("Grid::shared_step_levels", shared);
  in.mark("dt_multiplier", Fate::approximate,
          fmt::format("the {:g} coarsest levels share one time step, which keeps the damping eta stable",
                      shared));
}

void carry_chombo_end(Source& in, Draft& out) {
  const double stop_time = in.number("stop_time", 1);
  out.set_stop_time(stop_time);
  if (stop_time > 0 && in.has("max_steps")) out.set("Run::max_steps", in.integer("max_steps", {}, 0));
}

void carry_chombo_analysis(Source& in, Draft& out, const ChomboFrame& frame, bool has_matter) {
  const double step = in.positive("dt_multiplier", 0.25) * frame.dx;
  if (in.flag("track_punctures", false)) out.activate("PunctureTracker");
  if (in.flag("calculate_constraint_norms", false) || has_matter) out.activate("Constraints");
  if (in.flag("activate_extraction", false))
    (is_grchombo_kerr(in) ? carry_adm_extraction : carry_weyl_extraction)(in, out, frame);
  if (in.flag("AH_activate", false)) {
    out.activate("HorizonFinder");
    const int level = in.integer("AH_level_to_run", 0, 0, 39);
    out.set("HorizonFinder::every", tidy(std::ldexp(in.integer("AH_solve_interval", 1, 1) * step, -level)));
  }
  if (const double interval = in.number("checkpoint_interval", 1); interval > 0) {
    out.activate("Checkpoint");
    out.set("Checkpoint::every", tidy(interval * step));
    out.set("Checkpoint::every_walltime", 0);
    in.mark("checkpoint_interval", Fate::approximate, "only the last Checkpoint::keep files stay");
  }
}

}  // namespace

void translate_grchombo(Source& in, Draft& out) {
  rename_grteclyn_keys(in);
  const bool has_matter = has_scalar_field(in);
  if (!has_matter && !in.has("massA") && !in.has("TP_offset_plus") && !in.has("kerr_mass"))
    throw InputError(in.file() +
                     ": this is neither a Cactus file, nor one for the black-hole and scalar-field examples "
                     "of GRChombo or "
                     "GRTeclyn, which has one of massA, TP_offset_plus, kerr_mass, scalar_amplitude, "
                     "scalar_mass, bh1.mass, "
                     "two_punctures.offset_plus and kerr.mass");
  // If one part of the translation fails, these defaults let the later parts run and report their own errors.
  ChomboFrame frame;
  double largest_mass = 1;

  in.attempt([&] { carry_chombo_end(in, out); });
  in.attempt([&] { frame = carry_chombo_domain(in, out); });
  in.attempt([&] { carry_mixed_faces(in, out, has_matter); });
  out.activate(has_matter && scalar_example(in, frame) != ScalarExample::cosmology ? "MovingBoxes"
                                                                                   : "AdaptiveGrid");
  in.attempt([&] { carry_chombo_equations(in, out); });
  in.attempt([&] { carry_chombo_boxes(in, out); });
  if (has_matter) {
    in.attempt([&] { carry_scalar_data(in, out, frame); });
    in.attempt([&] { carry_scalar_refinement(in, out, frame); });
  } else {
    in.attempt([&] { largest_mass = carry_chombo_holes(in, out, frame); });
    in.attempt([&] { carry_chombo_refinement(in, out, largest_mass); });
  }
  in.attempt([&] { carry_chombo_analysis(in, out, frame, has_matter); });
  in.throw_refusals();
  shorten_coarse_steps(in, out, frame);
  in.apply(grchombo_leftovers);
}

}  // namespace nopal::importer
