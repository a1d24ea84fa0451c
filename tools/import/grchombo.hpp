// What the parts of the translation of GRChombo's and GRTeclyn's files share.
#pragma once

#include "tools/import/draft.hpp"

namespace nopal::importer {

/// Relates GRChombo's coordinates, which start at the domain's low corner, to Nopal's.
struct ChomboFrame {
  double dx = 1;
  Numbers sides = Numbers(3);  ///< The lengths of GRChombo's box, without mirror images.
  bool periodic = false;       ///< Whether all three directions are periodic.
  Numbers centre = Numbers(3);
  Numbers origin = Numbers(3);  ///< Nopal's origin: GRChombo's centre, moved onto any mirror planes.

  [[nodiscard]] Numbers to_ours(Numbers x) const {
    for (int d = 0; d < 3; ++d) x[d] -= origin[d];
    return x;
  }
};

/// GRTeclyn's present files have dotted keys, most of which are GRChombo's under new names. After this call
/// GRChombo's names reach them.
void rename_grteclyn_keys(Source& in);
/// Whether the domain is given in GRTeclyn's present way, which also changes some defaults.
bool is_grteclyn(const Source& in);
/// Whether the file is one for the example KerrBH.
bool is_kerr(const Source& in);

/// GRChombo's examples with a scalar field.
enum class ScalarExample : std::uint8_t {
  kerr,        ///< ScalarField, the example until December 2024: a field with a bump, on a Kerr black hole.
  black_hole,  ///< ScalarFieldBH: a uniform field around a Schwarzschild black hole.
  cosmology    ///< ScalarFieldCosmo: a sine wave in an expanding periodic box.
};
/// Whether the file is for one of them.
bool has_scalar_field(const Source& in);
/// The example that such a file is for, as its keys and its faces tell.
ScalarExample scalar_example(const Source& in, const ChomboFrame& frame);

ChomboFrame carry_chombo_domain(Source& in, Draft& out);
/// Translates the variables that are extrapolated at GRChombo's mixed faces, if the file has such faces.
void carry_mixed_faces(Source& in, Draft& out, bool has_matter);
/// Translates the black holes' initial data, and returns the largest mass.
double carry_chombo_holes(Source& in, Draft& out, const ChomboFrame& frame);
/// Translates a Kerr black hole, and returns its mass. A mass or a spin without a default is required.
double carry_kerr_keys(Source& in, Draft& out, const ChomboFrame& frame,
                       std::optional<double> default_mass = {}, std::optional<double> default_spin = {});
/// Translates the field, its potential and the spacetime that it starts on. The gauge must have been written.
void carry_scalar_data(Source& in, Draft& out, const ChomboFrame& frame);
void carry_scalar_refinement(Source& in, Draft& out, const ChomboFrame& frame);

}  // namespace nopal::importer
