// The Kreiss-Oliger dissipation of the evolution thorn, of the thorn Dissipation, and of SummationByParts.
// All three have our normalisation, so their strengths add up.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/text.hpp"
#include "tools/import/toolkit.hpp"

namespace nopal::importer {
namespace {

struct Dissipation {
  Numbers strengths;                    ///< For each of the driver's levels.
  int difference = 0;                   ///< The order of the finite difference.
  std::vector<std::string> level_keys;  ///< The settings that give single levels their strengths.
};

/// Adds the dissipation of the thorn that has `vars` and `epsdis`. A positive element of the array `by_level`
/// replaces `epsdis` on its level.
void add_dissipation(Source& in, const Scheme& scheme, const std::string& thorn, const std::string& by_level,
                     const std::string& order_key, int difference, Dissipation& total) {
  const std::string variables = in.text(thorn + "::vars", "");
  if (split_words(variables).empty()) return;
  const double common = in.number(thorn + "::epsdis", 0.2);
  const Numbers before = total.strengths;
  for (int level = 0; level < std::ssize(total.strengths); ++level) {
    const double own = in.element(by_level, level, -1);
    const std::string element = fmt::format("{}[{}]", by_level, level);
    if (own > 0) total.level_keys.push_back(in.has(element) ? element : by_level);
    total.strengths[level] += own > 0 ? own : common;
  }
  if (total.strengths == before) return;
  const int allowed = std::clamp(difference, 4, scheme.order + 2);
  if (allowed != difference || (std::ranges::max(before) > 0 && allowed != total.difference))
    in.mark(order_key, Fate::approximate, fmt::format("all dissipation is of order {}", allowed));
  total.difference = allowed;
  const auto is_listed = [&](const std::string& group) { return variables.find(group) != std::string::npos; };
  if (scheme.groups.empty() || !std::ranges::all_of(split_words(scheme.groups), is_listed))
    in.mark(thorn + "::vars", Fate::approximate, "every evolved variable is dissipated");
}

void add_summation_by_parts(Source& in, const Scheme& scheme, Dissipation& total) {
  for (const std::string thorn : {"GlobalDerivative", "SummationByParts"}) {
    if (!in.has(thorn + "::") || !in.flag(thorn + "::use_dissipation", false)) continue;
    const std::string forced = thorn + "::force_diss_order";
    const std::string order_key = in.number(forced, -1) > 0 ? forced : "SummationByParts::order";
    add_dissipation(in, scheme, "SummationByParts", thorn + "::epsdis_for_level", order_key,
                    in.integer(order_key, 2, 2, 8) + 2, total);
    in.mark(thorn + "::use_dissipation", Fate::approximate,
            "as Kreiss-Oliger dissipation of strength SummationByParts::epsdis");
    if (const std::string type = "SummationByParts::dissipation_type"; in.text(type, "") != "kreiss-oliger")
      in.mark(type, Fate::approximate, "Kreiss-Oliger dissipation stands in for it");
    return;
  }
}

/// All levels take the finest level's strength, unless that is zero and would leave the run without any.
void carry_level_strengths(Source& in, Draft& out, const Dissipation& total, const CarpetMesh& mesh) {
  if (total.level_keys.empty()) return;
  const double finest = total.strengths.back();
  Numbers coarser;
  for (int level = 0; level + 1 < mesh.levels(); ++level)
    coarser.push_back(tidy(total.strengths[std::max(0, level - mesh.added_levels)]));
  if (finest == 0) out.set("Evolution::level_dissipation", coarser);
  for (const std::string& key : total.level_keys)
    in.mark(key, Fate::approximate,
            finest == 0 ? "the coarser levels keep their strengths, and the finest level has no dissipation"
                        : fmt::format("all levels take the finest level's strength, {:g}", finest));
  if (finest == 0 || std::ranges::count(total.strengths, finest) == std::ssize(total.strengths)) return;
  in.mark(total.level_keys.back(), Fate::approximate,
          fmt::format("Evolution::level_dissipation = [{:g}] would give the coarser ones theirs",
                      fmt::join(coarser, ", ")));
}

}  // namespace

void carry_dissipation(Source& in, Draft& out, const Scheme& scheme, const CarpetMesh& mesh) {
  if (!scheme.evolves) return;
  Dissipation total{Numbers(mesh.finest() + 1, scheme.dissipation),
                    scheme.dissipation_order > 0 ? scheme.dissipation_order : scheme.order + 2,
                    {}};
  if (in.uses_thorn("Dissipation"))
    add_dissipation(in, scheme, "Dissipation", "Dissipation::epsdis_for_level", "Dissipation::order",
                    in.integer("Dissipation::order", 3, 1, 9) + 1, total);
  add_summation_by_parts(in, scheme, total);
  carry_level_strengths(in, out, total, mesh);
  out.set("Evolution::dissipation", tidy(total.strengths.back()));
  out.set("Evolution::dissipation_order", total.difference);
}

}  // namespace nopal::importer
