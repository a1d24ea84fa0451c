// What the parts of the translation of Cactus files share.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/import/draft.hpp"

namespace nopal::importer {

using Holes = std::vector<Numbers>;  ///< Where the punctures start, in the order of our initial data.

/// The mesh of Carpet or CarpetX, as our levels reproduce it.
struct CarpetMesh {
  bool is_carpetx = false;
  double dx = 1;                                       ///< The spacing of the driver's level 0.
  Numbers low = Numbers(3, -1), high = Numbers(3, 1);  ///< The corners of the whole domain.
  std::array<bool, 3> mirror{};
  bool rotate180 = false;
  int added_levels = 0;  ///< Levels coarser than Carpet's, in place of Llama's shells.
  Numbers half_widths;   ///< The half sides of the cubes of our levels from 1.
  int fixed_levels = 0;
  double finest_step = 1;
  int shared_step_levels = 1;
  double iteration = 1;  ///< The time that one of the driver's iterations takes.

  [[nodiscard]] int levels() const { return static_cast<int>(half_widths.size()) + 1; }
  /// The driver's number for our finest level.
  [[nodiscard]] int finest() const { return levels() - 1 - added_levels; }
  [[nodiscard]] double step(int level) const {
    return std::ldexp(finest_step, levels() - 1 - std::max(level, shared_step_levels - 1));
  }
};

/// What an evolution thorn decides beyond its equations and its gauge.
struct Scheme {
  bool evolves = true;  ///< False for a file that only makes and analyses initial data.
  int order = 4;
  double dissipation = 0;     ///< The Kreiss-Oliger strength that the thorn adds itself.
  int dissipation_order = 0;  ///< The order of that dissipation's difference; 0 stands for order + 2.
  std::string groups{};       ///< The names of its evolved groups, which a dissipation thorn should list.
  std::string boundary{};     ///< A word of Grid::boundary, or nothing if the driver decides.
};

Holes carry_initial_data(Source& in, Draft& out);

Scheme carry_evolution(Source& in, Draft& out);
/// Each of these takes the name of the thorn, of which there are several variants.
Scheme carry_mclachlan(Source& in, Draft& out, const std::string& thorn);
Scheme carry_baikal(Source& in, Draft& out, const std::string& thorn);
Scheme carry_maya(Source& in, Draft& out, const std::string& thorn);
Scheme carry_ctgamma(Source& in, Draft& out, const std::string& thorn);
Scheme carry_lean(Source& in, Draft& out, const std::string& thorn);
Scheme carry_bssn_mol(Source& in, Draft& out, const std::string& thorn);
Scheme carry_z4c(Source& in, Draft& out, const std::string& thorn);
Scheme carry_cottonmouth(Source& in, Draft& out, const std::string& thorn);

/// Writes 1+log slicing and the Gamma-driver shift with all advection terms (arXiv:gr-qc/0605030).
void write_advected_gauge(Draft& out, double eta);
/// Activates CCZ4 in place of Z4c, which the setting `key` asks for.
void write_z4c_as_ccz4(Source& in, Draft& out, const std::string& key, double kappa1, double kappa2);
/// The order of the finite differences in a name such as ML_BSSN_O8; 4 if it has none.
int order_in_name(const std::string& thorn);
/// Reads the order of the finite differences, and raises it to our lowest.
int read_order(Source& in, const std::string& key, int fallback);
/// Marks ADMBase's choices of lapse and shift unless they match the patterns, as in a Rule.
void expect_gauge_methods(Source& in, const std::string& lapse, const std::string& shift);
/// Marks the boundary conditions that a Kranc thorn is given for single variables.
void mark_variable_boundaries(Source& in, const std::string& thorn);
/// Says that Sommerfeld's condition stands in for NewRad's, which the setting `key` asks for.
std::string newrad_boundary(Source& in, const std::string& key);

/// The factor by which Carpet::convergence_level multiplies the spacing and the time step.
double convergence_scale(Source& in);

/// These fill the mesh, and are called in this order.
void carry_carpet_domain(Source& in, Draft& out, CarpetMesh& mesh);
void carry_carpet_boxes(Source& in, Draft& out, const Holes& holes, CarpetMesh& mesh);
void carry_carpet_steps(Source& in, Draft& out, const Scheme& scheme, CarpetMesh& mesh);

void carry_outer_boundary(Source& in, Draft& out, const Scheme& scheme, const CarpetMesh& mesh);
void carry_dissipation(Source& in, Draft& out, const Scheme& scheme, const CarpetMesh& mesh);
void carry_wave_extraction(Source& in, Draft& out, const Holes& holes, const CarpetMesh& mesh);
void carry_horizon_finder(Source& in, Draft& out, const CarpetMesh& mesh);

/// The rules for the settings that no translation reads.
std::span<const Rule> toolkit_rules();

}  // namespace nopal::importer
