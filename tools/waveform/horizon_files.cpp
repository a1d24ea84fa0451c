#include "tools/waveform/horizon_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "tools/waveform/carpet_scalars.hpp"
#include "tools/waveform/settings.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {
namespace {

namespace fs = std::filesystem;

constexpr Point unknown_direction{NAN, NAN, NAN};

Reals horizon_row(double time, double mass, double spin, const Point& j) {
  return {time, mass, spin, j[0], j[1], j[2]};
}

/// Whether a row holds a measurement. Its spin is still J here.
bool is_measured(const Reals& row) {
  const double mass = row[1], spin = row[2];
  // Poison can look like a mass: 32.5 for the byte 0x40. But then the spin has the same value.
  constexpr double printed_precision = 1e-5, full_precision = 1e-11, absurd_mass = 1e15;
  return mass > 1 / absurd_mass && mass < absurd_mass && std::isfinite(spin) &&
         !is_poison(mass, mass == spin ? printed_precision : full_precision);
}

/// Leaves the rows that hold measurements, and makes their spins dimensionless.
void finish(Surfaces& surfaces) {
  // A mass of zero is how most codes say that they found nothing, so that needs no note.
  for (Rows& rows : surfaces.histories) std::erase_if(rows, [](const Reals& row) { return row[1] == 0; });
  remove_unset_rows(surfaces.histories, is_measured, "horizon", surfaces.remarks);
  for (Rows& rows : surfaces.histories)
    for (Reals& row : rows) row[2] /= row[1] * row[1];
}

/// Surface `number`, counted from 1.
Rows& history_of(Surfaces& surfaces, int number) {
  surfaces.histories.resize(std::max<std::size_t>(surfaces.histories.size(), number));
  return surfaces.histories[number - 1];
}

/// The first `columns` columns of these files, joined by the time in column `time`, which is moved in front.
Rows joined_restarts(const RunFolder& run, const std::vector<fs::path>& files, std::size_t columns,
                     std::size_t time, Notes& notes) {
  Rows rows;
  for (const fs::path& file : files)
    for (Reals& row : run.read(file, columns, notes).rows) {
      row[0] = row[time];
      rows.push_back(std::move(row));
    }
  return merge_restarts(rows);
}

/// The names of the columns of GRChombo's file. Its header has names of several words, which are joined.
std::vector<std::string> grchombo_columns(const Table& table) {
  for (const std::string& comment : table.comments) {
    std::vector<std::string> names;
    std::string first_words;
    for (const std::string& word : split_words(lower_case(comment))) {
      if (word == "irreducible" || word == "dimless" || word == "linear" || word == "mom.")
        first_words += word + " ";
      else
        names.push_back(std::exchange(first_words, "") + word);
    }
    if (std::ranges::count(names, "area") > 0 && names.size() == table.rows[0].size()) return names;
  }
  // Without a header, the present layout is told from the one before 2022 by its length.
  constexpr std::size_t shortest_present_row = 13;
  if (table.rows[0].size() < shortest_present_row) return {"time", "file", "area", "spin", "mass"};
  return {"time", "file",           "area",           "mass",          "irreducible mass",
          "spin", "dimless spin-x", "dimless spin-y", "dimless spin-z"};
}

/// The dimensionless spin of the Kerr hole whose polar circumference is this share of its equatorial one.
/// For mass 1, they are 4 sqrt(2 r) E(a / sqrt(2 r)) and 4 pi, where r = 1 + sqrt(1 - a²).
double kerr_spin_of_shape(double ratio) {
  double low = 0, high = 1;
  for (int bisection = 0; bisection < 50; ++bisection) {
    const double a = (low + high) / 2, size = std::sqrt(2 + 2 * std::sqrt(1 - a * a));
    (size * std::comp_ellint_2(a / size) / std::numbers::pi > ratio ? low : high) = a;
  }
  return low;
}

/// IHSpin counts from 0 and AHFinderDirect from 1. The parameters may pair them otherwise, by their surfaces.
int ihspin_number(const Settings& parameters, int horizon) {
  constexpr int most_horizons = 100;
  const auto surface = parameters[fmt::format("ahfinderdirect::which_surface_to_store_info[{}]", horizon)];
  if (!surface || !parameters["ihspin::surface_index[0]"]) return horizon - 1;
  for (int n = 0; n < most_horizons; ++n)
    if (parameters[fmt::format("ihspin::surface_index[{}]", n)] == surface) return n;
  return -1;
}

}  // namespace

Surfaces read_quasi_local_measures(const RunFolder& run, Notes& notes) {
  const CarpetScalars scalars(run, "qlm_scalars",
                              {"qlm_mass", "qlm_spin", "qlm_coordspinx", "qlm_coordspiny", "qlm_coordspinz",
                               "qlm_time", "qlm_w_energy"},
                              notes);
  constexpr std::size_t measured_at = 6, enclosed_energy = 7;
  Surfaces surfaces;
  for (int n = 0; n < scalars.size(); ++n) {
    const Rows rows = scalars.rows(n);
    const bool dated =
        std::ranges::any_of(rows, [](const Reals& row) { return is_measured(row) && row[measured_at] > 0; });
    Rows& history = history_of(surfaces, n + 1);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      // The last measurement is written again and again while the surface is not found.
      const bool repeated = dated && i > 0 && is_measured(rows[i]) && is_measured(rows[i - 1]) &&
                            rows[i][measured_at] == rows[i - 1][measured_at];
      if (!repeated) history.emplace_back(rows[i].begin(), rows[i].begin() + measured_at);
    }
    // A large sphere's "mass" is half its radius, which far exceeds the energy within it.
    const auto is_large_sphere = [](const Reals& row) {
      return is_measured(row) && row[enclosed_energy] > 0 && row[1] > 3 * row[enclosed_energy];
    };
    if (2 * std::ranges::count_if(rows, is_large_sphere) > std::ranges::count_if(rows, is_measured))
      surfaces.not_trapped.insert(n);
  }
  finish(surfaces);
  return surfaces;
}

Surfaces read_grchombo_horizons(const RunFolder& run, Notes& notes) {
  Surfaces surfaces;
  for (const auto& [number, files] : run.numbered_files("stats_ah", ".dat")) {
    Rows rows;
    for (const fs::path& file : files) {
      const Table table = run.read(file, 5, notes);
      if (table.rows.empty()) continue;
      const auto names = grchombo_columns(table);
      if (std::ranges::count(names, "mass") == 0) throw InputError(file.string() + " has no column \"mass\"");
      for (const Reals& row : table.rows) {
        const auto value = [&](const std::string& name, double otherwise) {
          const std::size_t place = std::ranges::find(names, name) - names.begin();
          return place < names.size() ? row[place] : otherwise;
        };
        // The column "spin" is J / M. Axisymmetric runs without rotation have none.
        const double mass = value("mass", NAN);
        const Point j =
            vec([&](int d) { return mass * mass * value(std::string("dimless spin-") + "xyz"[d], NAN); });
        rows.push_back(horizon_row(row[0], mass, mass * value("spin", 0), j));
      }
    }
    if (number > 0) history_of(surfaces, number) = merge_restarts(rows);
  }
  finish(surfaces);
  return surfaces;
}

Surfaces read_horizon_diagnostics(const RunFolder& run, Notes& notes) {
  // Columns, counted from 0. Those from `nopal_spin` on are in Nopal's files alone.
  constexpr std::size_t circumferences = 20, irreducible_mass = 26, expansion = 28, nopal_spin = 41;
  // The expansion times the areal radius is 0 on a horizon, and near 2 on a large sphere.
  constexpr double largest_scaled_expansion = 0.1;
  const auto spin_files = run.numbered_files("ihspin_hn_", ".asc");
  const Settings parameters(run, ".par");
  Surfaces surfaces;
  std::vector<std::string> by_shape;
  for (const auto& [number, files] : run.numbered_files("bh_diagnostics.ah", ".gp")) {
    const Rows rows = joined_restarts(run, files, irreducible_mass + 1, 1, notes);
    if (rows.empty() || number == 0) continue;
    const auto spin_file = spin_files.find(ihspin_number(parameters, number));
    const Rows spins =
        spin_file == spin_files.end() ? Rows{} : joined_restarts(run, spin_file->second, 4, 0, notes);
    const Reals& last = rows.back();
    if (last.size() > expansion &&
        std::abs(2 * last[irreducible_mass] * last[expansion]) > largest_scaled_expansion)
      surfaces.not_trapped.insert(number - 1);
    else if (spins.empty() && last.size() < nopal_spin + 3)
      by_shape.push_back(fmt::format("horizon {}", number));

    for (const Reals& row : rows) {
      const double irreducible = row[irreducible_mass];
      Point j = unknown_direction;
      if (row.size() >= nopal_spin + 3) j = vec([&](int d) { return row[nopal_spin + d]; });
      if (const auto measured = row_at(spins, row[0])) j = vec([&](int d) { return (*measured)[1 + d]; });
      double spin = length(j);
      if (spins.empty() && row.size() < nopal_spin + 3) {
        Reals around(&row[circumferences], &row[circumferences] + 3);
        std::ranges::sort(around);
        const double a = kerr_spin_of_shape((around[0] + around[1]) / 2 / around[2]);
        spin = 2 * a * irreducible * irreducible / (1 + std::sqrt(1 - a * a));
      }
      // Christodoulou's formula.
      const double mass = irreducible > 0 ? std::hypot(irreducible, spin / (2 * irreducible)) : irreducible;
      history_of(surfaces, number).push_back(horizon_row(row[0], mass, spin, j));
    }
  }
  if (!by_shape.empty())
    surfaces.remarks.push_back(fmt::format(
        "No file has the spin of {}. It is estimated from the circumferences, and the mass from it, which is "
        "right only for a settled Kerr black hole that spins about a coordinate axis.",
        in_words(by_shape)));
  finish(surfaces);
  return surfaces;
}

}  // namespace nopal::waveform
