#include "finder.hpp"

#include <fmt/core.h>

#include "mesh_probe.hpp"
#include "output.hpp"
#include "scheduler/sampling.hpp"

namespace nopal::horizon_finder {

using enum Horizon::Status;

Finder::Finder(const FindHorizons& in, bool write_shapes)
    : in_(in),
      punctures_(in.puncture_position),
      write_shapes_(write_shapes),
      probe_(probe_of(in.sim, {&in.chi, &in.gt, &in.trK, &in.At, &in.alp})),
      room_for_collapse_(
          punctures_.empty() || !in.sim.schedule().providers({&in.rho}).empty() ? in.param.new_horizons : 0),
      horizons_(unpack(in.horizons)) {
  // Each merger leaves one hole fewer.
  const std::size_t holes = punctures_.size() + room_for_collapse_;
  measured_.resize(holes == 0 ? 0 : 2 * holes - 1);
  for (std::size_t i = horizons_.size(); i < punctures_.size(); ++i)
    horizons_.emplace_back().mass = in.puncture_mass.at(i);
}

void Finder::run() {
  // Outer ones first, so that it is known whether an inner one that is lost lies inside them.
  for (std::size_t i = horizons_.size(); i-- > 0;)
    if (horizons_[i].status != absorbed) follow(i);
  while (seek_collapse()) {
  }
  for (bool merged = true; merged;) {
    merged = false;
    const auto holes = outermost();
    for (std::size_t a = 0; a < holes.size(); ++a)
      for (std::size_t b = 0; b < a && !merged; ++b) merged = seek_common(holes[b], holes[a]);
  }
  write_quasi_local(in_.sim, measured_);
  in_.horizons = pack(horizons_);
}

bool Finder::descends_from(std::size_t i, std::size_t ancestor) const {
  return i == ancestor || (horizons_[i].parent >= 0 && descends_from(horizons_[i].parent, ancestor));
}

std::vector<std::size_t> Finder::outermost() const {
  std::vector<std::size_t> holes;
  for (std::size_t i = 0; i < horizons_.size(); ++i)
    if (horizons_[i].parent < 0) holes.push_back(i);
  return holes;
}

Shape Finder::guess_for(std::size_t i) const {
  if (horizons_[i].has_surface()) {
    // Without its dipole, a surface is nearly centred on its origin.
    Shape shape{centre(i), horizons_[i].shape.log_radius};
    std::fill_n(shape.log_radius.begin() + 1, 3, 0);
    return shape;
  }
  double radius = horizons_[i].mass / 2;
  for (std::size_t j = 0; j < punctures_.size(); ++j)
    if (j != i) radius = std::min(radius, 0.4 * length(punctures_[j] - punctures_[i]));
  return Shape::ball(punctures_[i], std::max(radius, 2 * probe_.spacing(punctures_[i])), 8);
}

void Finder::follow(std::size_t i) {
  std::vector<Point> others;
  for (std::size_t j = 0; j < horizons_.size(); ++j) {
    const bool is_a_hole = j < punctures_.size() || horizons_[j].has_surface();
    if (is_a_hole && !descends_from(j, i) && !descends_from(i, j)) others.push_back(centre(j));
  }
  if (attempt(i, guess_for(i), {}, others)) return;
  Horizon& horizon = horizons_[i];
  if (horizon.parent >= 0) {
    horizon.status = absorbed;
    return;
  }
  if (horizon.status == found) horizon.status = lost;
  in_.sim.warn(
      fmt::format(
          "horizon {} was not found at t = {:g}; the search goes on, and horizon_searches.asc has the reason",
          i + 1, in_.sim.time()),
      fmt::format("lost horizon {}", i + 1));
}

bool Finder::seek_common(std::size_t i, std::size_t j) {
  const Point a = centre(i), b = centre(j);
  const double mass = horizons_[i].mass + horizons_[j].mass;
  if (length(a - b) > in_.param.common_distance * mass) return false;
  const Point middle = 1 / mass * (horizons_[i].mass * a + horizons_[j].mass * b);
  const double radius = std::max(length(a - middle), length(b - middle)) + 0.7 * mass;
  return attempt(std::nullopt, Shape::ball(middle, radius, 8), {a, b}, {});
}

bool Finder::seek_collapse() {
  std::size_t collapsed = 0;
  for (std::size_t i = punctures_.size(); i < horizons_.size(); ++i)
    collapsed += std::ranges::count(horizons_, static_cast<int>(i), &Horizon::parent) == 0 ? 1 : 0;
  if (collapsed >= room_for_collapse_) return false;

  // The lapse is low around the known holes anyway.
  std::vector<Point> known;
  std::vector<double> reach;
  for (const std::size_t i : outermost()) {
    for (const Directions reversed : in_.sim.domain().symmetries()) {
      known.push_back(vec([&](int d) { return parity_sign(direction(d), reversed) * centre(i)[d]; }));
      reach.push_back(1.5 * std::max(horizons_[i].mass, horizons_[i].largest_radius));
    }
  }
  const auto place = deepest_collapse(in_.sim, in_.alp, in_.param.collapse_lapse, [&](const Point& x) {
    for (std::size_t k = 0; k < known.size(); ++k)
      if (length(x - known[k]) < reach[k]) return true;
    return false;
  });
  if (!place) return false;
  const auto guess = scan_spheres(probe_, *place);
  if (!guess)
    write_search(in_.sim, std::nullopt,
                 {Shape::ball(*place, 1, 0), 0, "no sphere about the least lapse is nearly trapped"});
  return guess && attempt(std::nullopt, *guess, {}, known);
}

bool Finder::attempt(std::optional<std::size_t> index, const Shape& guess, const std::vector<Point>& inside,
                     const std::vector<Point>& outside) {
  Search search = solve(probe_, guess, {in_.param.l_max, in_.param.tolerance, inside, outside});
  const auto m = search.failure.empty() ? measure(probe_, search.shape) : std::nullopt;
  if (!m && search.failure.empty()) search.failure = "the surface left the levels that are at this time";
  if (m && !index) {
    index = horizons_.size();
    for (const std::size_t i : outermost())
      if (search.shape.encloses(centre(i))) horizons_[i].parent = static_cast<int>(*index);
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
                  .anchor = i < punctures_.size() ? punctures_[i] : Point{},
                  .shape = shape};
  measured_.at(i) = m;
  write_diagnostics(in_.sim, i, m);
  if (write_shapes_) write_shape(in_.sim, i, shape);
  if (horizons_[i].parent < 0) warn_if_crossed(in_.sim, m.points, fmt::format("horizon {}", i + 1));
}

}  // namespace nopal::horizon_finder
