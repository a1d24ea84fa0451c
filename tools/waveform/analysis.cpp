#include "tools/waveform/analysis.hpp"

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"

namespace nopal::waveform {

Analysis::Analysis(const RunFolder& run, WaveOptions options, Faults faults)
    : initial(read_initial_data(run)) {
  const auto attempt = [&](Faults on_fault, const auto& work) {
    try {
      work();
    } catch (const InputError& error) {
      if (on_fault == throw_faults) throw;
      notes.push_back(std::string("Left out: ") + error.what());
    }
  };
  attempt(note_faults, [&] { tracks = read_tracks(run, notes); });
  attempt(note_faults, [&] {
    Horizons found = read_horizons(run, tracks, notes);
    horizons = std::move(found.histories);
    final_horizon = found.remnant;
  });
  binary = find_relaxed_binary(initial, tracks, horizons);
  if (options.mass) initial.adm_mass = initial.total_mass = options.mass;
  options.mass = initial.adm_mass;
  WaveContext context{find_initial_orbit(run, tracks), {}, {}};
  if (binary && !options.keep_drift)
    attempt(note_faults, [&] { context.drift = fit_drift(run, *binary, notes); });
  attempt(note_faults, [&] { context.geometries = read_sphere_geometries(run, notes); });
  attempt(faults, [&] {
    if (auto multipoles = read_multipoles(run, notes); !multipoles.empty())
      waves.emplace(std::move(multipoles), options, context, notes);
  });
}

void Analysis::require_waves(const RunFolder& run) const {
  if (waves) return;
  std::vector<std::string> lines{run.path().string() + " has no usable multipoles of Psi4"};
  lines.insert(lines.end(), notes.begin(), notes.end());
  lines.emplace_back(
      "they are read from mp_*_l*_m*_r*.asc, mp_psi4.h5, Ylm_*.asc or Weyl4_mode_*.dat, plain or compressed, "
      "in the run's directory, in data/ or in output-NNNN/");
  throw InputError(join(lines, "\n"));
}

std::optional<Imbalance> Analysis::imbalance(const Charges& radiated) const {
  const auto row = remnant();
  if (!row || !initial.adm_mass) return std::nullopt;
  Imbalance result{std::hypot((*row)[1], length(radiated.momentum)) + radiated.energy - *initial.adm_mass,
                   {}};
  const Point spin{(*row)[3], (*row)[4], (*row)[5]};
  if (length(initial.angular_momentum.value_or(Point{})) > 0 && std::isfinite(length(spin)))
    result.angular_momentum = length(spin + radiated.angular_momentum - *initial.angular_momentum);
  return result;
}

Point Analysis::kick(const Charges& radiated) const {
  const auto last = remnant();
  const double mass = last ? (*last)[1] : waves->mass - radiated.energy;
  return -speed_of_light_km_per_s / mass * radiated.momentum;
}

}  // namespace nopal::waveform
