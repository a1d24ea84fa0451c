#include "tools/waveform/near_zone.hpp"

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"

namespace nopal::waveform {

SphereGeometries read_sphere_geometries(const RunFolder& run, Notes& notes) {
  constexpr std::string_view prefix = "waveextraction-sphere_r";
  SphereGeometries geometries;
  for (const auto& file : run.files_ending(".asc")) {
    const std::string name = lower_case(file.filename().string());
    if (!name.starts_with(prefix)) continue;
    const auto radius = parse_number(name.substr(prefix.size(), name.rfind(".asc") - prefix.size()));
    if (!radius) continue;
    for (const Reals& row : run.read(file, 3, notes).rows) {
      if (!std::isfinite(row[0] + row[1] + row[2])) continue;
      if (row[1] < *radius / 2 || row[1] > *radius * 2 || row[2] <= 0)
        throw InputError(file.string() + " does not hold rows of time, areal radius and lapse");
      geometries[*radius].push_back(row);
    }
  }
  for (auto& [radius, rows] : geometries) rows = merge_restarts(rows);
  return geometries;
}

double tortoise(double radius, double mass) { return radius + 2 * mass * std::log(radius / (2 * mass) - 1); }

Complex outgoing_wave(int l, Complex integral, double areal_radius, double mass) {
  const double eigenvalue = (l - 1) * (l + 2);
  Complex previous = 0, term = 1, sum = 1;
  for (int n = 0; n < l + 2; ++n) {
    const Complex flat = (eigenvalue - n * (n - 3)) * term;
    const Complex curved = 2 * mass / areal_radius * (n - 4) * (n - 2) * previous;
    previous = term;
    term = integral / (2 * (n + 1) * areal_radius) * (flat + curved);
    sum += term;
  }
  return sum;
}

ExtractionSphere::ExtractionSphere(double radius, double mass, const Rows& geometry, const Radiated& radiated)
    : mass_(mass) {
  const Times& times = radiated.times;
  const double delay = tortoise(radius, mass), isotropic = radius * std::pow(1 + mass / (2 * radius), 2);
  const Rows rows = geometry.empty() ? Rows{{0, isotropic, std::sqrt(1 - 2 * mass / isotropic)}} : geometry;
  const Reals measured_at = column(rows, 0), areal_radii = column(rows, 1), lapses = column(rows, 2);

  // In Vaidya's metric, with f = 1 - 2m(u)/R, a point of the sphere has du = lapse dt / √f - dR / f.
  Reals retarded, scales;
  double last_radius = 0, last_rate = 0;
  for (std::size_t i = 0; i < times.size; ++i) {
    const double areal = interpolate_linearly(measured_at, areal_radii, times[i] + delay);
    // An energy above the mass, from a wrong unit, must not turn the mass negative.
    const double f = 1 - 2 * std::clamp(mass - radiated.totals[i].energy, mass / 2, mass) / areal;
    const double rate = interpolate_linearly(measured_at, lapses, times[i] + delay) / std::sqrt(f);
    // R tends to r + M, so with M added the time at infinity is the limit of that on the spheres.
    retarded.push_back(i == 0 ? times[0] + delay - tortoise(areal, mass) + mass
                              : retarded.back() + times.step * (rate + last_rate) / 2 -
                                    (areal - last_radius) / f);
    scales.push_back(f * areal / radius);
    mean_areal_radius_ += areal / static_cast<double>(times.size);
    last_radius = areal;
    last_rate = rate;
  }
  if (!std::ranges::is_sorted(retarded) || !std::isfinite(retarded.back()))
    throw InputError(
        "the areal radius in a file waveextraction-sphere_r*.asc jumps, or lies inside a horizon");

  retarded_ = Times::between(retarded.front(), retarded.back(), times.step);
  const Reals samples = column(times);
  for (std::size_t i = 0; i < retarded_.size; ++i) {
    sample_times_.push_back(interpolate_linearly(retarded, samples, retarded_[i]));
    scales_.push_back(interpolate_linearly(retarded, scales, retarded_[i]));
  }
}

Signal ExtractionSphere::at_infinity(const Signal& psi4, int l, Cutoff cutoff) const {
  Signal scaled{retarded_, {}};
  for (std::size_t i = 0; i < retarded_.size; ++i)
    scaled.values.push_back(scales_[i] * psi4(sample_times_[i]));
  return filtered(scaled, [&](double omega) {
    return 1.0 / outgoing_wave(l, cutoff.integral(omega), mean_areal_radius_, mass_);
  });
}

}  // namespace nopal::waveform
