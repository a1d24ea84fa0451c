#include "tools/binary/setup_warnings.hpp"

#include <fmt/format.h>

#include <numbers>
#include <numeric>

#include "core/math/real.hpp"
#include "tools/binary/estimates.hpp"

namespace nopal::binary {
namespace {

/// In units of the total mass. It stands in where the orbit is not known.
constexpr Remnant typical_remnant{.mass = 0.95, .spin = 0.69, .ringdown_frequency = 0.55};

template <class T>
T state_or_empty(const Simulation& sim, const std::string& name) {
  const auto& state = sim.schedule().state();
  return state.contains(name) ? std::get<T>(state.at(name)) : T{};
}

/// The directions of a cube's faces, edges and corners.
std::vector<Point> probe_directions() {
  std::vector<Point> directions;
  for (const double x : {-1, 0, 1})
    for (const double y : {-1, 0, 1})
      for (const double z : {-1, 0, 1})
        if (const Point v{x, y, z}; length(v) > 0) directions.push_back(1 / length(v) * v);
  return directions;
}

class Review {
 public:
  Review(const Simulation& sim, const std::vector<Layout>& levels)
      : sim_(sim),
        levels_(levels),
        positions_(state_or_empty<std::vector<Point>>(sim, "Spacetime::puncture_position")),
        masses_(state_or_empty<std::vector<double>>(sim, "Spacetime::puncture_mass")),
        spins_(masses_.size()),
        mass_(std::accumulate(masses_.begin(), masses_.end(), 0.0)),
        end_time_(sim.clock().time(sim.last_tick())) {
    if (is_active("TwoPunctures") && masses_.size() == 2) read_orbit();
    if (end_time_ == 0) return;
    check_horizons();
    check_remnant();
    if (is_active("CCZ4") && is_active("Gauge") && knows_levels()) check_damping();
    if (!is_active("WaveExtraction") || masses_.size() < 2) return;
    const auto radii = get<std::vector<double>>("WaveExtraction", "radii");
    check_distance_from_orbit(std::ranges::min(radii));
    check_wave_resolution(radii);
    check_boundary(std::ranges::max(radii));
    check_stop_time(std::ranges::max(radii));
  }

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  [[nodiscard]] std::optional<double> time_of_merger() const {
    if (masses_.size() != 2 || positions_.size() != 2) return std::nullopt;
    if (inspiral_) return merger_time();
    // A plunge takes the Newtonian time of free fall, and the punctures' shift needs about this many M to
    // build up.
    constexpr double gauge_delay = 15;
    const double separation = length(positions_[0] - positions_[1]);
    return pi / 2 * std::sqrt(std::pow(separation, 3) / (2 * mass_)) + gauge_delay * mass_;
  }

 private:
  template <class T>
  [[nodiscard]] T get(const std::string& thorn, const std::string& name) const {
    return sim_.parameters().get<T>(thorn, name);
  }
  [[nodiscard]] bool is_active(const std::string& thorn) const {
    return std::ranges::count(sim_.parameters().active_thorns(), thorn) > 0;
  }
  /// Without stored fields, the levels that the truncation error asks for are missing.
  [[nodiscard]] bool knows_levels() const {
    return sim_.mesh().size() > 0 || !is_active("Tagging") ||
           std::ranges::count(get<std::vector<std::string>>("Tagging", "criteria"), "truncation_error") == 0;
  }
  void warn(const std::string& parameter, const std::string& text) {
    warnings_.push_back(fmt::format("{}: {}: {}", sim_.place_of(parameter), parameter, text));
  }

  /// The finest initial level at a point, or -1 outside the domain.
  [[nodiscard]] int level_at(const Point& x) const {
    const auto stored = sim_.domain().fold(x);
    int level = stored ? static_cast<int>(levels_.size()) - 1 : -1;
    while (level > 0 && levels_[level].meeting(Box::of(sim_.domain().cell_at(level, stored->point))).empty())
      --level;
    return level;
  }

  void read_orbit() {
    const auto vector = [&](const char* name) { return get<Point>("TwoPunctures", name); };
    Orbit orbit{length(positions_[0] - positions_[1]) / mass_, {masses_[0] / mass_, masses_[1] / mass_}, {}};
    double tangential = 0;
    if (get<double>("TwoPunctures", "separation") > 0) {
      orbit.spin = {vector("chi_plus"), vector("chi_minus")};
      tangential = momenta_at_apastron(orbit, 0).value_or(Momenta{}).tangential;
    } else {
      const Point P = 0.5 / mass_ * (vector("par_P_plus") - vector("par_P_minus"));
      // The estimates take a turning point of the orbit, and the momentum along y.
      constexpr double max_radial_share = 0.2;
      if (std::abs(P[0]) < max_radial_share * length(P)) tangential = std::hypot(P[1], P[2]);
      const double c = std::cos(std::atan2(P[2], P[1])), s = std::sin(std::atan2(P[2], P[1]));
      for (int hole = 0; hole < 2; ++hole) {
        const Point chi = 1 / square(masses_[hole]) * vector(hole == 0 ? "par_S_plus" : "par_S_minus");
        orbit.spin[hole] = {chi[0], c * chi[1] + s * chi[2], c * chi[2] - s * chi[1]};
      }
    }
    spins_ = {length(orbit.spin[0]), length(orbit.spin[1])};
    inspiral_ = estimate_inspiral(orbit, tangential);
    if (inspiral_) remnant_ = estimate_remnant(orbit);
  }

  [[nodiscard]] double merger_time() const { return inspiral_ ? mass_ * inspiral_->merger_time : 0; }

  /// A short run bears a coarser horizon, because its mass has no time to drift.
  static constexpr double long_run = 150, min_cells_if_long = 6, min_cells_if_short = 3;

  void check_horizons() {
    const double min_cells = end_time_ > long_run * mass_ ? min_cells_if_long : min_cells_if_short;
    for (std::size_t i = 0; i < masses_.size() && i < positions_.size(); ++i) {
      const int level = std::max(0, level_at(positions_[i]));
      const double radius = horizon_radius(masses_[i], spins_[i]),
                   cells = radius / sim_.domain().spacing(level);
      if (cells >= min_cells) {
        check_width_of_level(i, radius, min_cells);
        continue;
      }
      const bool stops_short = level + 1 < sim_.config().levels && is_active("MovingBoxes") &&
                               !sim_.has_default("MovingBoxes::deepest_level");
      warn(stops_short ? "MovingBoxes::deepest_level" : "Grid::levels",
           fmt::format("the horizon of black hole {} will have a radius of only about {:.1f} cells, so its "
                       "mass will drift; a run of this length needs {:g} cells, so give the black hole {:g} "
                       "more level(s) or raise Grid::resolution",
                       i + 1, cells, min_cells, std::ceil(std::log2(min_cells / cells))));
    }
  }

  /// A fine level does no good if it ends well inside the horizon. Only the cubes of MovingBoxes keep their
  /// initial size.
  void check_width_of_level(std::size_t hole, double radius, double min_cells) {
    if (!is_active("MovingBoxes")) return;
    constexpr double well_inside = 0.8;
    int level = sim_.config().levels;
    for (const Point& direction : probe_directions())
      level = std::min(level, std::max(0, level_at(positions_[hole] + well_inside * radius * direction)));
    if (const double cells = radius / sim_.domain().spacing(level); cells < min_cells)
      warn(sim_.has_default("MovingBoxes::size_factor") ? "MovingBoxes::half_width"
                                                        : "MovingBoxes::size_factor",
           fmt::format("the horizon of black hole {} will reach out of its finest cube onto level {}, where "
                       "its radius is only about {:.1f} cells; widen that cube to a half-width of {:.2g} M",
                       hole + 1, level, cells, 1.3 * radius));
  }

  void check_remnant() {
    const std::string thorn = is_active("MovingBoxes") ? "MovingBoxes" : "Tagging";
    const auto merger = time_of_merger();
    if (!is_active(thorn) || !merger || *merger > end_time_) return;
    const int level = get<int>(thorn, "remnant_level");
    if (level + 1 >= sim_.config().levels) return;
    const double cells = horizon_radius(mass_ * remnant_.mass, remnant_.spin) / sim_.domain().spacing(level);
    if (cells < min_cells_if_short)
      warn(thorn + "::remnant_level",
           fmt::format("the remnant's horizon will have a radius of only about {:.1f} cells, and needs {:g} "
                       "cells; raise this level by {:g}",
                       cells, min_cells_if_short, std::ceil(std::log2(min_cells_if_short / cells))));
  }

  /// The rate, times Δx, at which constraint damping makes the shortest waves of the lapse grow on a level.
  /// It is a fit to the eigenvalues of the scheme linearised about flat space, which the README of CCZ4
  /// describes. The dissipation and RK4's own damping act against the growth.
  [[nodiscard]] double growth_per_cell(int level, double kappa1) const {
    const double dx = sim_.domain().spacing(level), kappa2 = std::min(0.0, get<double>("CCZ4", "kappa2"));
    const double slope = 0.5 - 0.5 * kappa2, greatest = 0.21 - 0.37 * kappa2;
    const double by_rk4 = 0.25 * std::pow(sim_.time_step(level) / dx / 0.45, 5);
    return -greatest * std::expm1(-slope * kappa1 * dx / greatest) - sim_.settings().dissipation_of(level) -
           by_rk4;
  }

  /// The least distance from the origin at which a level is the finest, if it is anywhere.
  [[nodiscard]] std::optional<double> inner_radius(int level) const {
    const auto directions = probe_directions();
    const double dx = sim_.domain().spacing(level);
    // Farther out, a level's damping has fallen off or is the same.
    constexpr int max_cells = 256;
    for (int cells = 0; cells < max_cells; ++cells)
      for (const Point& direction : directions)
        if (level_at((cells + 0.5) * dx * direction) == level) return cells * dx;
    return std::nullopt;
  }

  void check_damping() {
    constexpr double harmless_e_folds = 5;
    const auto kappa1 = get<double>("CCZ4", "kappa1"), radius = get<double>("CCZ4", "kappa1_radius");
    for (int level = 0; level < std::ssize(levels_); ++level) {
      if (growth_per_cell(level, kappa1) <= 0) continue;
      const auto r = inner_radius(level);
      if (!r) continue;
      const double dx = sim_.domain().spacing(level);
      const double rate =
          growth_per_cell(level, radius > 0 ? kappa1 / (1 + square(*r / radius)) : kappa1) / dx;
      if (rate * end_time_ > harmless_e_folds)
        return warn(
            "CCZ4::kappa1",
            fmt::format(
                "so strong a damping is unstable on level {}, whose grid spacing is {:.3g} M: short waves of "
                "the lapse grow by a factor of e in a time of about {:.0f} M; {} CCZ4::kappa1_radius so that "
                "it just encloses the sources, or give the coarse levels more Evolution::level_dissipation",
                level, dx, std::ceil(1 / rate), radius > 0 ? "lower" : "set"));
    }
  }

  void check_distance_from_orbit(double radius) {
    double separation = 0, farthest = 0;
    for (const Point& x : positions_) {
      farthest = std::max(farthest, length(x - get<Point>("WaveExtraction", "centre")));
      for (const Point& other : positions_) separation = std::max(separation, length(x - other));
    }
    const double min_radius = std::max(3 * separation, 2 * farthest);
    if (radius < min_radius)
      warn("WaveExtraction::radii",
           fmt::format("the sphere of radius {:g} is {} the orbit, where Psi4 is not yet an outgoing wave; "
                       "keep all spheres beyond a radius of {:.0f} M",
                       radius, radius <= farthest ? "inside" : "too near", std::ceil(min_radius)));
  }

  /// The coarsest level on a sphere while the merger's waves pass it.
  [[nodiscard]] int level_at_merger(double radius) const {
    const auto centre = get<Point>("WaveExtraction", "centre");
    int level = sim_.config().levels;
    for (const Point& direction : probe_directions())
      level = std::min(level, std::max(0, level_at(centre + radius * direction)));
    if (is_active("MovingBoxes") && get<double>("MovingBoxes", "merger_separation") > 0) {
      const auto widths = get<std::vector<double>>("MovingBoxes", "merger_half_width");
      while (level < std::ssize(widths) && widths[level] > length(centre) + radius) ++level;
    }
    return level;
  }

  void check_wave_resolution(std::vector<double> radii) {
    constexpr double min_cells = 5;
    const double wavelength = 2 * std::numbers::pi * mass_ / remnant_.ringdown_frequency;
    std::ranges::sort(radii);
    for (const double radius : radii) {
      const int level = level_at_merger(radius);
      const double cells = wavelength / sim_.domain().spacing(level);
      if (cells < min_cells)
        return warn(
            "WaveExtraction::radii",
            fmt::format("the sphere of radius {:g} lies on level {}, which has only {:.1f} cells in a "
                        "wavelength of the ringdown and will damp it; the sphere needs a grid spacing of at "
                        "most {:.2g} M, so move it inwards or {}",
                        radius, level, cells, wavelength / min_cells,
                        is_active("MovingBoxes")
                            ? "widen a finer level with MovingBoxes::half_width or merger_half_width"
                            : "raise WaveExtraction::level, with \"extraction\" in Tagging::criteria"));
    }
  }

  /// Sommerfeld's condition at a distance R reflects a share 3 / 2(ωR)² of a quadrupole wave. Close to a
  /// sphere, the constraint violations that it makes matter as well.
  void check_boundary(double radius) {
    constexpr double max_reflected = 0.02, min_distance_in_radii = 2, signal_after_merger = 50;
    const double distance = sim_.domain().distance_to_boundary(get<Point>("WaveExtraction", "centre"));
    const double frequency = (inspiral_ ? 2 * inspiral_->frequency : remnant_.ringdown_frequency) / mass_;
    const double harmless_distance =
        std::max(std::sqrt(1.5 / max_reflected) / frequency, min_distance_in_radii * radius);
    const double echo_time = 2 * distance - radius;
    const double signal_end =
        inspiral_ ? std::min(end_time_, merger_time() + radius + signal_after_merger * mass_) : end_time_;
    if (distance < harmless_distance && echo_time < signal_end)
      warn("Grid::xyz_max",
           fmt::format("the outer boundary is only {:g} M away, and its reflection reaches the sphere of "
                       "radius {:g} at t = {:.0f}, while the signal lasts until t = {:.0f}; move the "
                       "boundary beyond {:.0f} M, which costs little with more coarse levels",
                       distance, radius, echo_time, signal_end,
                       std::ceil(std::min(harmless_distance, (signal_end + radius) / 2))));
  }

  void check_stop_time(double radius) {
    constexpr double peak_width = 20, ringdown = 80;
    if (is_active("StopAfterMerger") && get<double>("Run", "stop_delay") < ringdown / 2 * mass_)
      warn("Run::stop_delay", fmt::format("the run will end {:g} M after the waves of the merger have "
                                          "arrived, which cuts off the ringdown; allow {:.0f} M",
                                          get<double>("Run", "stop_delay"), ringdown * mass_));
    // The run must be short by more than the error of the estimate.
    const double certain_share = inspiral_ && inspiral_->eccentricity > 0.05 ? 0.7 : 0.93;
    if (end_time_ >= certain_share * merger_time() + radius + (inspiral_ ? peak_width * mass_ : 0)) return;
    const bool by_steps = end_time_ < get<double>("Run", "stop_time") || get<double>("Run", "stop_time") == 0;
    warn(by_steps ? "Run::max_steps" : "Run::stop_time",
         fmt::format("the run stops at t = {:g}, but the waves of the merger reach the sphere of radius {:g} "
                     "only {} t = {:.0f}; run to t = {:.0f} at least{}",
                     end_time_, radius, inspiral_ ? "at about" : "after", merger_time() + radius,
                     1.1 * merger_time() + radius + ringdown * mass_,
                     is_active("StopAfterMerger")
                         ? ""
                         : ", and activate StopAfterMerger to end the run after the ringdown"));
  }

  const Simulation& sim_;
  const std::vector<Layout>& levels_;
  std::vector<Point> positions_;
  std::vector<double> masses_;
  std::vector<double> spins_;  ///< Dimensionless magnitudes, or zero where they are not known.
  double mass_;                ///< The sum of the masses.
  double end_time_;
  std::optional<Inspiral> inspiral_;  ///< In units of that sum.
  Remnant remnant_ = typical_remnant;
  std::vector<std::string> warnings_;
};

}  // namespace

std::vector<std::string> setup_warnings(const Simulation& sim, const std::vector<Layout>& levels) {
  return Review(sim, levels).warnings();
}

std::optional<double> expected_merger_time(const Simulation& sim, const std::vector<Layout>& levels) {
  return Review(sim, levels).time_of_merger();
}

}  // namespace nopal::binary
