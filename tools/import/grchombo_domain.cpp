// GRChombo's box, faces and centre become a whole domain about the origin.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/base/text.hpp"
#include "tools/import/grchombo.hpp"

namespace nopal::importer {
namespace {

using FaceWords = std::array<std::array<std::string, 2>, 3>;
constexpr const char* face_keys[] = {"lo_boundary", "hi_boundary"};

std::string read_extrapolation(Source& in) {
  return "extrapolate" + std::to_string(in.integer("extrapolation_order", 1, 0, 1));
}

/// Nopal's names of the evolved components, by GRChombo's names in lower case.
std::map<std::string, std::string> component_names(bool has_matter) {
  std::map<std::string, std::string> names{
      {"chi", "chi"}, {"k", "trK"}, {"theta", "Theta"}, {"lapse", "alp"}};
  if (has_matter) names.insert({{"phi", "phi"}, {"pi", "Pi"}});
  for (int i = 0; i < 3; ++i) {
    for (const auto& [theirs, ours] : {std::pair{"gamma", "Gamma"}, {"shift", "beta"}, {"b", "B"}})
      names[fmt::format("{}{}", theirs, i + 1)] = fmt::format("{}{}", ours, "xyz"[i]);
    for (int j = i; j < 3; ++j)
      for (const auto& [theirs, ours] : {std::pair{"h", "gt"}, {"a", "At"}})
        names[fmt::format("{}{}{}", theirs, i + 1, j + 1)] = fmt::format("{}{}{}", ours, "xyz"[i], "xyz"[j]);
  }
  return names;
}

/// Translates one of GRChombo's boundary conditions, which are given as numbers. A mixed face is
/// Sommerfeld's but for the variables of carry_mixed_faces().
std::string numbered_face(Source& in, const char* key, int d) {
  const double code = in.numbers(key, 3, Numbers(3))[d];
  if (code != std::round(code) || code < 0 || code > 4) in.refuse(key, "expected codes from 0 to 4");
  if (code == 3) return read_extrapolation(in);
  return code == 0 ? "static" : code == 2 ? "mirror" : code == 4 ? "mixed" : "sommerfeld";
}

/// Translates one of GRTeclyn's boundary conditions, which are given by name. Its first-order extrapolation
/// copies the nearest cell.
std::string named_face(Source& in, const char* key, int d) {
  static const std::map<std::string, std::string> ours{{"sommerfeld_bc", "sommerfeld"},
                                                       {"reflective_bc", "mirror"},
                                                       {"first_order_extrapolation_bc", "extrapolate0"},
                                                       {"static_bc", "static"}};
  const auto names = split_words(in.text(key, ""));
  if (names.size() != 3 || !ours.contains(names[d]))
    in.refuse(key, "expected three of SOMMERFELD_BC, REFLECTIVE_BC and FIRST_ORDER_EXTRAPOLATION_BC");
  return ours.at(names[d]);
}

FaceWords read_faces(Source& in) {
  const auto periodic = split_words(in.text("isPeriodic", is_grteclyn(in) ? "0 0 0" : "1 1 1"));
  const auto is_boolean = [](const auto& word) {
    return std::ranges::count(split_words("0 1 false true"), word) > 0;
  };
  if (periodic.size() != 3 || !std::ranges::all_of(periodic, is_boolean))
    in.refuse("isPeriodic", "expected three of 0 and 1");
  FaceWords faces;
  for (int side = 0; side < 2; ++side) {
    const char* key = face_keys[side];
    const Setting* given = in.find(key);
    const bool named = given == nullptr
                           ? is_grteclyn(in)
                           : !given->value.items.empty() && !params::try_number(given->value.items[0]);
    for (int d = 0; d < 3; ++d) {
      if (periodic[d] == "1" || periodic[d] == "true")
        faces[d][side] = "periodic";
      else
        faces[d][side] = named ? named_face(in, key, d) : numbered_face(in, key, d);
    }
  }
  return faces;
}

Numbers read_grteclyn_cells(Source& in, double& dx) {
  Numbers cells = in.numbers("amr.n_cell", 3);
  const Numbers extent = in.numbers("geometry.prob_extent", 3);
  for (int d = 0; d < 3; ++d) {
    if (cells[d] < 1 || cells[d] != std::round(cells[d]))
      in.refuse("amr.n_cell", "expected three whole numbers above 0");
    if (extent[d] <= 0) in.refuse("geometry.prob_extent", "expected three lengths above 0");
    if (std::abs(extent[d] / cells[d] - extent[0] / cells[0]) > 1e-10)
      in.refuse("geometry.prob_extent", "with amr.n_cell it must give one spacing in all directions");
  }
  dx = extent[0] / cells[0];
  return cells;
}

/// Returns the stored cells in each direction, and sets the spacing.
Numbers read_cells(Source& in, const FaceWords& faces, double& dx) {
  if (is_grteclyn(in)) return read_grteclyn_cells(in, dx);
  Numbers stored, full;
  for (int d = 0; d < 3; ++d) {
    std::vector<std::string> given;
    for (const std::string& key : split_words(fmt::format("N N_full N{0} N{0}_full", d + 1)))
      if (in.has(key)) given.push_back(key);
    if (given.empty()) in.refuse("N_full", fmt::format("give it, N, N{0} or N{0}_full", d + 1));
    if (given.size() > 1) in.refuse(given[1], "contradicts " + given[0]);
    const double cells = in.integer(given[0], {}, 1),
                 images = std::ranges::count(faces[d], "mirror") > 0 ? 2 : 1;
    full.push_back(given[0].ends_with("_full") ? cells : cells * images);
    stored.push_back(full[d] / images);
  }
  if (in.has("L") && in.has("L_full")) in.refuse("L", "contradicts L_full");
  dx = in.has("L_full") ? in.positive("L_full") / std::ranges::max(full)
                        : in.positive("L", 1) / std::ranges::max(stored);
  return stored;
}

void check_far_values(Source& in) {
  const char* why = "the far values are those of flat space";
  if (!in.has("num_nonzero_asymptotic_vars")) {
    const char* flat = "1 1 0 0 1 0 1 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0";
    return in.expect("vars_asymptotic_values", flat, flat, Fate::physical, why);
  }
  in.expect("num_nonzero_asymptotic_vars", "5", "5", Fate::physical, why);
  in.expect("nonzero_asymptotic_values", "0", "1 1 1 1 1", Fate::physical, why);
  if (!std::ranges::is_permutation(split_words(in.text("nonzero_asymptotic_vars", "")),
                                   split_words("chi h11 h22 h33 lapse")))
    in.mark("nonzero_asymptotic_vars", Fate::physical, why);
}

}  // namespace

ChomboFrame carry_chombo_domain(Source& in, Draft& out) {
  FaceWords faces = read_faces(in);
  ChomboFrame frame;
  const Numbers cells = read_cells(in, faces, frame.dx);
  Numbers middle, low, high;
  for (int d = 0; d < 3; ++d) {
    const bool at_low = faces[d][0] == "mirror", at_high = faces[d][1] == "mirror";
    frame.sides[d] = cells[d] * frame.dx;
    middle.push_back(frame.sides[d] * (at_low == at_high ? 0.5 : at_low ? 0 : 1));
  }
  frame.origin = frame.centre = in.numbers("center", 3, middle);
  std::vector<std::string> mirrors, words;
  for (int d = 0; d < 3; ++d) {
    const double width = frame.sides[d];
    const bool at_low = faces[d][0] == "mirror", mirrored = at_low || faces[d][1] == "mirror";
    if (mirrored) {
      mirrors.emplace_back(1, "xyz"[d]);
      frame.origin[d] = at_low ? 0 : width;
      faces[d].fill(std::string(faces[d][at_low ? 1 : 0]));
      if (faces[d][0] == "mirror") {
        faces[d].fill("static");
        in.mark("hi_boundary", Fate::physical, "a direction has one mirror at most; the high face is static");
      } else if (frame.origin[d] != frame.centre[d]) {
        in.mark("center", Fate::approximate,
                "the outer faces measure their radius from a point on the mirrors");
      }
    }
    low.push_back(mirrored ? -width : -frame.origin[d]);
    high.push_back(mirrored ? width : width - frame.origin[d]);
    words.insert(words.end(), faces[d].begin(), faces[d].end());
  }
  out.set("Grid::xyz_min", low);
  out.set("Grid::xyz_max", high);
  out.set("Grid::dx", frame.dx);
  if (!mirrors.empty()) out.set_text("Grid::mirror", join(mirrors, " "));
  std::ranges::replace(words, std::string("mixed"), std::string("sommerfeld"));
  write_faces(out, words);
  frame.periodic = std::ranges::count(words, "periodic") == 6;
  if (std::ranges::count(words, "sommerfeld") > 0) check_far_values(in);
  return frame;
}

void carry_mixed_faces(Source& in, Draft& out, bool has_matter) {
  std::set<std::string> conditions;
  for (const auto& sides : read_faces(in)) conditions.insert(sides.begin(), sides.end());
  if (!conditions.contains("mixed")) return;
  const int count = in.integer("num_extrapolating_vars", 0, 0, 1000);
  if (count == 0) return;
  auto listed = split_words(in.text("extrapolating_vars", ""));
  if (std::ssize(listed) < count) in.refuse("extrapolating_vars", fmt::format("expected {} names", count));
  listed.resize(count);

  const auto names = component_names(has_matter);
  std::vector<std::string> ours;
  for (const std::string& name : listed) {
    if (!names.contains(name))
      in.mark("extrapolating_vars", Fate::physical, "this run has no variable " + name);
    else if (std::ranges::count(ours, names.at(name)) == 0)
      ours.push_back(names.at(name));
  }
  if (ours.empty()) return;
  out.set_text(fmt::format("Boundary::{}_variables", read_extrapolation(in)), join(ours, " "));
  if (conditions.contains("static") || conditions.contains("sommerfeld"))
    in.mark("extrapolating_vars", Fate::physical,
            "these are extrapolated at all outer faces, also at those that are static or Sommerfeld's in "
            "GRChombo");
}

}  // namespace nopal::importer
