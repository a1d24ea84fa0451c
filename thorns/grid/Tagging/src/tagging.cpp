// Applies the refinement criteria that the user has chosen, and checks their parameters.
#include <fmt/format.h>

#include "Grid/levels.hpp"
#include "core/base/text.hpp"
#include "criteria.hpp"
#include "regions.hpp"
#include "scheduler/driver/driver.hpp"

namespace nopal::tagging {
namespace {

bool chosen(const Parameters& p, const std::string& criterion) {
  return std::ranges::any_of(p.criteria,
                             [&](const auto& name) { return equal_ignoring_case(name, criterion); });
}

void check_settings(DriverContext& sim, const Parameters& p) {
  if (p.threshold.empty()) sim.reject("Tagging::threshold", "needs a value");
  if (p.chi_contour.empty()) sim.reject("Tagging::chi_contour", "needs a value");
  if (chosen(p, "first_difference"))
    sim.reject_if_throws("Tagging::first_difference_of",
                         [&] { difference_formula(sim, p.first_difference_of, /*derivatives=*/1); });
  if (chosen(p, "second_difference"))
    sim.reject_if_throws("Tagging::second_difference_of",
                         [&] { difference_formula(sim, p.second_difference_of, /*derivatives=*/2); });
  if (chosen(p, "truncation_error"))
    sim.reject_if_throws("Tagging::truncation_error_of", [&] { error_components(sim, p); });
  if (p.truncation_error_weights.size() > p.truncation_error_of.size())
    sim.reject("Tagging::truncation_error_weights",
               "has more values than Tagging::truncation_error_of has words");
  if (!p.formula.empty())
    sim.reject_if_throws("Tagging::formula",
                         [&] { const FieldFormula formula(sim, p.formula, FieldFormula::On::cells); });
  if (p.formula.empty() && chosen(p, "formula"))
    sim.reject("Tagging::formula", "the criterion formula needs an expression, such as \"dx * abs(chi_x)\"");
  if (chosen(p, "truncation_error"))
    if (const auto why = TruncationError::obstacle(sim.config()); !why.empty()) sim.reject("Grid::dx", why);

  for (const auto& [parameter, criterion] : {std::pair{"formula", "formula"},
                                             {"chi_contour", "chi_contour"},
                                             {"remnant_level", "punctures"},
                                             {"first_difference_of", "first_difference"},
                                             {"second_difference_of", "second_difference"}}) {
    // A parameter file that a run has written sets every parameter, so only a change from the default is
    // worth a warning.
    if (!chosen(p, criterion) && !sim.parameters().has_default("Tagging", parameter))
      sim.warn(
          fmt::format("Tagging::{} has no effect unless Tagging::criteria lists {}", parameter, criterion));
  }
}

}  // namespace

void choose_criteria(const ChooseCriteria& in) {
  if (in.param.criteria.empty() && std::ranges::count(in.param.regions, "force") == 0) return;
  // The thorn that regrids calls this function for each level, to get its tags.
  in.settings.tagging = [&p = in.param, &sim = in.sim](Tagger& tags) {
    tags.threshold = for_level(p.threshold, tags.level());
    tags.buffer = sim.settings().scaled(p.buffer);
    tags.hysteresis = p.hysteresis;
    for (const auto& criterion : p.criteria)
      if (!equal_ignoring_case(criterion, "punctures")) tags.apply(lower_case(criterion));
    // The criterion punctures comes last, because its remnant_level overrides the other criteria.
    if (chosen(p, "punctures")) tags.apply("punctures");
    apply_regions(sim, p, tags);
  };
}

void check_criteria(const CheckCriteria& in) {
  const Parameters& p = in.param;
  const auto offered = offered_criteria(in.sim.schedule());
  for (const auto& criterion : p.criteria)
    if (std::ranges::count(offered, lower_case(criterion)) == 0)
      in.sim.reject("Tagging::criteria", "the active thorns offer " + join(offered, ", ") + ", but not '" +
                                             criterion + "'" + suggestion(criterion, offered));
  if (chosen(p, "punctures") && in.puncture_position.empty())
    in.sim.reject("Tagging::criteria", "the initial data have no punctures");
  if (p.puncture_level.size() > in.puncture_position.size())
    in.sim.reject("Tagging::puncture_level",
                  fmt::format("has more values than the {} puncture(s)", in.puncture_position.size()));
  if (!p.puncture_level.empty())
    grid::check_level(in.sim, "Tagging::puncture_level", std::ranges::max(p.puncture_level));
  check_settings(in.sim, p);
  check_regions(in.sim, p);
}

}  // namespace nopal::tagging
