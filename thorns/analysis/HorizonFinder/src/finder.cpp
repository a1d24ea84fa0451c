#include "finder.hpp"

#include <fmt/format.h>

#include "mesh_probe.hpp"
#include "output.hpp"
#include "scheduler/api/thorn.hpp"

namespace nopal::horizon_finder {

using enum Horizon::Status;

namespace {

/// An image nearer to a horizon's centre than this fraction of its radius is the horizon itself.
constexpr double coincident_fraction = 0.1;
/// The first guess around a puncture reaches at most this fraction of the way to any other puncture.
constexpr double neighbour_fraction = 0.4;
/// The guess for a common horizon passes the outer black hole at this distance, in units of the total mass.
constexpr double common_margin = 0.7;
/// While that guess cannot be sampled, its margin is multiplied by this factor, up to `max_shrinks` times.
constexpr double shrink_factor = 0.6;
constexpr int max_shrinks = 8;
/// A guess that excludes a third black hole reaches this fraction of the way from the pair to it.
constexpr double third_body_fraction = 0.3;
/// No collapse is searched for within this multiple of a known horizon's mass or radius, whichever is larger.
constexpr double exclusion_factor = 1.5;

}  // namespace

Finder::Finder(const FindHorizons& in, bool write_shapes)
    : in_(in),
      punctures_(in.puncture_position),
      write_shapes_(write_shapes),
      probe_(mesh_probe(in.sim, {&in.chi, &in.gt, &in.trK, &in.At, &in.alp})),
      max_collapsed_(punctures_.empty() || !in.sim.thorns_in(Bin::derive, in.rho.full_name()).empty()
                         ? in.param.new_horizons
                         : 0),
      horizons_(unpack(in.horizons)) {
  // n black holes can merge n - 1 times. A collapsed one can also merge with its own image, once for each
  // symmetry that halves the domain.
  const std::size_t black_holes = punctures_.size() + max_collapsed_;
  const auto halvings = static_cast<std::size_t>(std::countr_zero(in.sim.domain().symmetries().size()));
  measured_.resize(black_holes == 0 ? 0 : 2 * black_holes - 1 + halvings * max_collapsed_);
  // At the first search, each puncture is given a horizon that has not been found yet.
  for (std::size_t i = horizons_.size(); i < punctures_.size(); ++i)
    horizons_.emplace_back().mass = in.puncture_mass.at(i);
}

void Finder::run() {
  // The known horizons are tracked, the newest first. Then new ones are added until no more are found.
  for (std::size_t i = horizons_.size(); i-- > 0;)
    if (horizons_[i].status != absorbed) track(i);
  while (find_collapsed()) {
  }
  while (find_any_common()) {
  }
  write_quasilocal_measures(in_.sim, measured_);
  in_.horizons = pack(horizons_);
}

bool Finder::lies_within(std::size_t i, std::size_t outer) const {
  return i == outer || (horizons_[i].parent >= 0 && lies_within(horizons_[i].parent, outer));
}

std::vector<Finder::Body> Finder::bodies_of(std::size_t i) const {
  std::vector<Body> bodies{{i, centre(i), false}};
  for (std::size_t j = 0; j < punctures_.size(); ++j)
    if (lies_within(j, i)) return bodies;
  for (const Directions reversed : in_.sim.domain().symmetries()) {
    const Point image = reflected(bodies[0].centre, reversed);
    const auto coincides = [&](const Body& body) {
      return length(body.centre - image) < coincident_fraction * horizons_[i].largest_radius;
    };
    if (std::ranges::none_of(bodies, coincides)) bodies.push_back({i, image, true});
  }
  return bodies;
}

std::vector<Finder::Body> Finder::outermost() const {
  std::vector<Body> bodies;
  for (std::size_t i = 0; i < horizons_.size(); ++i)
    if (horizons_[i].parent < 0) std::ranges::copy(bodies_of(i), std::back_inserter(bodies));
  return bodies;
}

Shape Finder::guess_for(std::size_t i) const {
  if (horizons_[i].has_surface()) {
    // The three l = 1 terms shift the surface. The new origin is its centroid, so they are dropped.
    Shape shape{centre(i), horizons_[i].shape.log_radius};
    std::fill_n(shape.log_radius.begin() + 1, 3, 0);
    return shape;
  }
  // A Schwarzschild horizon has the isotropic radius M / 2. The guess is at least two cells in radius.
  double radius = horizons_[i].mass / 2;
  for (std::size_t j = 0; j < punctures_.size(); ++j)
    if (j != i) radius = std::min(radius, neighbour_fraction * length(punctures_[j] - punctures_[i]));
  return Shape::ball(punctures_[i], std::max(radius, 2 * probe_.spacing(punctures_[i])), initial_l_max);
}

void Finder::track(std::size_t i) {
  // The surface must not enclose its own images, nor any black hole other than those that have merged into it
  // or that it has merged into.
  std::vector<Point> others;
  for (std::size_t j = 0; j < horizons_.size(); ++j) {
    const bool exists = j < punctures_.size() || horizons_[j].has_surface();
    for (const Body& body : bodies_of(j))
      if (exists && (j == i ? body.is_image : !lies_within(j, i) && !lies_within(i, j)))
        others.push_back(body.centre);
  }
  if (search_from(i, guess_for(i), /*inside=*/{}, /*outside=*/others)) return;
  Horizon& horizon = horizons_[i];
  if (horizon.parent >= 0) {
    // Inside a common horizon, a second failure in a row ends the searches for this one.
    horizon.status = horizon.status == found ? lost : absorbed;
    return;
  }
  if (horizon.status == found) horizon.status = lost;
  in_.sim.warn(
      fmt::format(
          "horizon {} was not found at t = {:g}; the search goes on, and horizon_searches.asc has the reason",
          i + 1, in_.sim.time()),
      fmt::format("lost horizon {}", i + 1));
}

bool Finder::find_any_common() {
  const auto bodies = outermost();
  for (std::size_t j = 0; j < bodies.size() && horizons_.size() < measured_.size(); ++j)
    for (std::size_t i = 0; i < j; ++i)
      if (!bodies[i].is_image && find_common(bodies, i, j)) return true;
  return false;
}

bool Finder::find_common(const std::vector<Body>& bodies, std::size_t i, std::size_t j) {
  const Point &a = bodies[i].centre, &b = bodies[j].centre;
  const double mass_a = horizons_[bodies[i].horizon].mass, mass_b = horizons_[bodies[j].horizon].mass,
               mass = mass_a + mass_b;
  if (length(a - b) > in_.param.common_distance * mass) return false;
  const Point middle = 1 / mass * (mass_a * a + mass_b * b);
  const double pair_radius = std::max(length(a - middle), length(b - middle));
  double radius = pair_radius + common_margin * mass;
  const SphereGrid coarse(/*l_max=*/2);
  for (int tries = 0; tries < max_shrinks &&
                      !SampledShape::take(probe_, coarse, Shape::ball(middle, radius, coarse.l_max()));
       ++tries)
    radius = pair_radius + shrink_factor * (radius - pair_radius);

  // With other black holes nearby, the pair may have a horizon of its own, or only one that encloses them
  // too. The smaller surface is tried first.
  std::vector<Point> others;
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t k = 0; k < bodies.size(); ++k)
    if (k != i && k != j) nearest = std::min(nearest, length(others.emplace_back(bodies[k].centre) - middle));
  if (const double tight = pair_radius + third_body_fraction * (nearest - pair_radius);
      tight > pair_radius && tight < radius)
    if (search_from(std::nullopt, Shape::ball(middle, tight, initial_l_max), {a, b}, others)) return true;
  return search_from(std::nullopt, Shape::ball(middle, radius, initial_l_max), {a, b}, /*outside=*/{});
}

bool Finder::find_collapsed() {
  // A horizon formed by collapse if it belongs to no puncture, and no other horizon has merged into it.
  std::size_t collapsed = 0;
  for (std::size_t i = punctures_.size(); i < horizons_.size(); ++i)
    collapsed += std::ranges::count(horizons_, static_cast<int>(i), &Horizon::parent) == 0 ? 1 : 0;
  if (collapsed >= max_collapsed_ || horizons_.size() == measured_.size()) return false;

  // The lapse is also low around the known black holes, so their surroundings are excluded.
  const auto bodies = outermost();
  const auto place = locate_lapse_minimum(in_.sim, in_.alp, in_.param.collapse_lapse, [&](const Point& x) {
    return std::ranges::any_of(bodies, [&](const Body& body) {
      const Horizon& known = horizons_[body.horizon];
      return length(x - body.centre) < exclusion_factor * std::max(known.mass, known.largest_radius);
    });
  });
  if (!place) return false;
  const auto guess = scan_spheres(probe_, *place);
  // If there is no guess, that is logged as a search of no iterations, whose shape is only a placeholder.
  if (!guess)
    write_search(
        in_.sim, std::nullopt,
        {Shape::ball(*place, 1, 0), 0, "no sphere around the minimum of the lapse is nearly trapped"});
  std::vector<Point> known(bodies.size());
  std::ranges::transform(bodies, known.begin(), &Body::centre);
  return guess && search_from(std::nullopt, *guess, /*inside=*/{}, /*outside=*/known);
}

bool Finder::search_from(std::optional<std::size_t> index, const Shape& guess,
                         const std::vector<Point>& inside, const std::vector<Point>& outside) {
  Search search = solve(probe_, guess, {in_.param.l_max, in_.param.tolerance, inside, outside});
  const auto m = search.failure.empty() ? measure(probe_, search.shape) : std::nullopt;
  if (!m && search.failure.empty()) search.failure = cannot_sample_message;
  // A new horizon becomes the parent of the black holes that it encloses.
  if (m && !index) {
    index = horizons_.size();
    for (const Body& body : outermost())
      if (search.shape.encloses(body.centre)) horizons_[body.horizon].parent = static_cast<int>(*index);
    horizons_.emplace_back();
  }
  write_search(in_.sim, index, search);
  if (m) accept(*index, search.shape, *m);
  return m.has_value();
}

void Finder::accept(std::size_t i, const Shape& shape, const Measurements& m) {
  horizons_[i] = {.status = found,
                  .parent = horizons_[i].parent,
                  .time = in_.sim.time(),
                  .mass = m.mass(),
                  .spin = m.spin,
                  .largest_radius = m.radius.greatest,
                  .centroid = m.centroid,
                  .puncture = i < punctures_.size() ? punctures_[i] : Point{},
                  .shape = shape};
  measured_.at(i) = m;
  write_diagnostics(in_.sim, i, m);
  if (write_shapes_) write_shape(in_.sim, i, shape);
  if (horizons_[i].parent < 0) warn_if_crossed(in_.sim, m.points, fmt::format("horizon {}", i + 1));
}

}  // namespace nopal::horizon_finder
