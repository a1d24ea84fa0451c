#include "Tagging/interface.hpp"
#include "core/base/text.hpp"
#include "scheduler/regrid.hpp"

namespace nopal::tagging {

void choose_criteria(const ChooseCriteria& in) {
  in.settings.tagging = [&p = in.param](Tagger& tags) {
    tags.threshold = for_level(p.threshold, tags.level());
    tags.buffer = p.buffer;
    for (const auto& criterion : p.criteria) tags.apply(lower_case(criterion));
  };
}

void check_criteria(const CheckCriteria& in) {
  std::vector<std::string> offered;
  for (const Routine* routine : in.sim.schedule().bin(Bin::tag)) offered.push_back(routine->criterion);
  const auto reject = [&](const std::string& why) { in.sim.reject("Tagging::criteria", why); };
  for (const auto& criterion : in.param.criteria) {
    if (std::ranges::count(offered, lower_case(criterion)) == 0)
      reject("the active thorns offer " + join(offered, ", ") + ", but not '" + criterion + "'" +
             suggestion(criterion, offered));
    if (lower_case(criterion) == "punctures" && in.puncture_position.empty())
      reject("the initial data have no punctures");
  }
  if (in.param.criteria.empty() && in.sim.config().levels > 1)
    reject("nothing would be refined; choose among " + join(offered, ", "));
  if (in.param.threshold.empty()) in.sim.reject("Tagging::threshold", "needs a value");
}

void measure_curvature(const MeasureCurvature& cell) {
  cell.chi_curvature = cell.dx * sqrt(contract(cell.dd.chi, cell.dd.chi));
}

void tag_curvature(const TagCurvature& in) { in.tags.add_where_above(in.chi_curvature, in.tags.threshold); }

// Radia et al. (2022). A horizon settles at a coordinate radius near the hole's mass. The region doubles
// on the two levels below the finest, to keep their edges apart.
void tag_punctures(const TagPunctures& in) {
  const double buffer = in.param.puncture_buffer;
  const auto surround = [&](const Point& centre, double mass) {
    const double radius =
        std::ldexp(mass + buffer, std::min(in.sim.config().levels - 2 - in.tags.level(), 2));
    if (in.param.puncture_shape == "cube") return in.tags.add_cube(centre, radius);
    in.tags.add_ball(centre, radius);
  };
  const auto& x = in.puncture_position;
  const auto& m = in.puncture_mass;
  for (std::size_t i = 0; i < x.size(); ++i) {
    surround(x[i], m[i]);
    for (std::size_t j = 0; j < i; ++j) {
      const double total = m[i] + m[j];
      if (length(x[i] - x[j]) < total + buffer) surround(1 / total * (m[i] * x[i] + m[j] * x[j]), total);
    }
  }
}

}  // namespace nopal::tagging
