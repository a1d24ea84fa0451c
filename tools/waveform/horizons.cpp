#include "tools/waveform/horizons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/base/errors.hpp"
#include "tools/waveform/empty_files.hpp"
#include "tools/waveform/horizon_files.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {
namespace {

/// The mass of a common horizon lies between these shares of the sum of the holes' masses.
constexpr double least_merged_share = 0.75, most_merged_share = 1.25;
/// Punctures that are further apart than this many times a horizon's mass are not both inside it.
constexpr double widest_common_horizon = 3;

/// Sorts out one code's surfaces, by their masses and by the punctures' tracks.
class Census {
 public:
  Census(const RunFolder& run, Surfaces surfaces, const std::vector<Rows>& tracks)
      : histories_(std::move(surfaces.histories)),
        tracks_(tracks),
        initial_(read_initial_data(run)),
        notes_(std::move(surfaces.remarks)) {
    // Nopal's own finder reports each horizon once, and nothing else.
    if (run.files_ending("horizon_searches.asc").empty()) {
      remove_other_surfaces(surfaces.not_trapped);
      remove_repeats();
    }
    note_gaps(histories_, "horizon", notes_);
    if (!found().empty())
      find_remnant();
    else if (!histories_.empty() && notes_.empty())
      notes_.emplace_back("There is no remnant: the run looked for horizons, and found none.");
  }

  [[nodiscard]] Horizons horizons() const { return {histories_, remnant_}; }
  [[nodiscard]] const Notes& notes() const { return notes_; }
  /// The surfaces that have rows, in the order of their first times and then of their numbers.
  [[nodiscard]] std::vector<std::size_t> found() const {
    std::vector<std::size_t> indices;
    for (std::size_t n = 0; n < histories_.size(); ++n)
      if (!histories_[n].empty()) indices.push_back(n);
    std::ranges::sort(indices, {}, [&](std::size_t n) { return std::pair(first(n)[time], n); });
    return indices;
  }

 private:
  // Columns of a horizon's rows.
  static constexpr std::size_t time = 0, mass = 1, spin = 2;

  /// Whether two rows can be measurements of one horizon. The tolerances cover the surfaces of slightly
  /// different expansion that Toolkit runs follow beside each horizon.
  static bool agree(const Reals& a, const Reals& b) {
    constexpr double mass_tolerance = 0.01, spin_tolerance = 0.02;
    return std::abs(a[mass] / b[mass] - 1) < mass_tolerance &&
           std::abs(std::abs(a[spin]) - std::abs(b[spin])) < spin_tolerance;
  }

  [[nodiscard]] const Reals& first(std::size_t n) const { return histories_[n].front(); }
  [[nodiscard]] const Reals& last(std::size_t n) const { return histories_[n].back(); }
  /// The number of holes at the start. Without tracks, or if symmetry leaves one, a binary is allowed for.
  [[nodiscard]] std::size_t holes() const { return std::max<std::size_t>(tracks_.size(), 2); }

  /// The largest distance of a puncture from the first, if the tracks have that time.
  [[nodiscard]] std::optional<double> separation(double at) const {
    std::optional<double> largest;
    for (std::size_t n = 1; n < tracks_.size(); ++n) {
      const auto a = row_at(tracks_[0], at), b = row_at(tracks_[n], at);
      if (!a || !b) return std::nullopt;
      largest = std::max(largest.value_or(0), length(vec([&](int d) { return (*a)[d + 1] - (*b)[d + 1]; })));
    }
    return largest;
  }

  /// Whether surface n is heavier than the initial data, or the lighter surfaces together, allow.
  [[nodiscard]] bool is_too_heavy(std::size_t n) const {
    const double least = std::ranges::min(column(histories_[n], mass));
    if (initial_.adm_mass && least > most_merged_share * *initial_.adm_mass) return true;
    Reals lighter, earlier;
    for (const std::size_t other : found()) {
      if (!(first(other)[mass] < least)) continue;
      lighter.push_back(first(other)[mass]);
      if (first(other)[time] <= first(n)[time]) earlier.push_back(first(other)[mass]);
    }
    const auto sum = [](const Reals& masses) { return std::accumulate(masses.begin(), masses.end(), 0.0); };
    // Holes that are missing from the files, by symmetry or since they were found late, may weigh this much
    // more.
    constexpr double allowance = 3;
    // The holes' common horizon forms later than a sphere about them, and is lighter.
    const auto is_their_common_horizon = [&](std::size_t other) {
      const bool forms_later =
          first(other)[time] > first(n)[time] || first(other)[mass] < least_merged_share * last(other)[mass];
      return forms_later && last(other)[mass] < least &&
             last(other)[mass] > least_merged_share * sum(earlier);
    };
    if (earlier.size() >= holes() && first(n)[time] == first(found()[0])[time] &&
        std::ranges::any_of(found(), is_their_common_horizon))
      return true;
    return (earlier.size() >= holes() && least > most_merged_share * sum(earlier)) ||
           (lighter.size() >= (tracks_.size() == 1 ? 1 : holes()) && least > allowance * sum(lighter));
  }

  /// Whether horizon n ends with the mass of a remnant, if the total mass is 1 as in nearly all runs.
  [[nodiscard]] bool ends_near_unit_mass(std::size_t n) const {
    return last(n)[mass] > least_merged_share && last(n)[mass] < most_merged_share;
  }

  /// Whether surface n is far heavier than a horizon that can be the remnant. This tells a large sphere when
  /// the files have neither the initial data nor the holes before the merger.
  [[nodiscard]] bool dwarfs_remnant(std::size_t n) const {
    constexpr double least_ratio = 10;
    return !initial_.adm_mass && std::ranges::any_of(found(), [&](std::size_t other) {
      return ends_near_unit_mass(other) && first(n)[mass] > least_ratio * last(other)[mass] &&
             last(other)[time] >= last(n)[time] &&
             separation(last(other)[time]).value_or(0) < widest_common_horizon * last(other)[mass];
    });
  }

  /// Toolkit runs also measure large spheres, in the same files.
  void remove_other_surfaces(const std::set<std::size_t>& not_trapped) {
    auto by_mass = found();
    std::ranges::sort(by_mass, {}, [&](std::size_t n) { return std::pair(first(n)[mass], n); });
    std::vector<std::string> names;
    for (const std::size_t n : by_mass) {
      if (!not_trapped.contains(n) && !is_too_heavy(n) && !dwarfs_remnant(n)) continue;
      names.push_back(fmt::format("surface {} (mass {:.4g})", n + 1, first(n)[mass]));
      histories_[n].clear();
    }
    if (!names.empty())
      notes_.push_back(
          fmt::format("Too large to be a horizon of this run, and left out: {}.", in_words(names)));
  }

  /// Of the surfaces that end heaviest, the one that lasts longest; then the one that was found last, since
  /// it was meant for the common horizon; then the first by number.
  [[nodiscard]] std::size_t final_horizon() const {
    constexpr double nearly = 0.98;
    auto candidates = found();
    std::ranges::sort(candidates);
    double heaviest = 0, start = INFINITY;
    for (const std::size_t n : candidates) {
      heaviest = std::max(heaviest, last(n)[mass]);
      start = std::min(start, first(n)[time]);
    }
    std::erase_if(candidates, [&](std::size_t n) { return last(n)[mass] < nearly * heaviest; });
    return std::ranges::max(candidates, {},
                            [&](std::size_t n) { return std::pair(last(n)[time], first(n)[time] > start); });
  }

  /// Whether surfaces that are alike from the first rows on are one hole, as in a restart after the merger,
  /// and not the two holes of an equal-mass binary.
  [[nodiscard]] bool begins_merged(std::size_t n) const {
    if (initial_.total_mass) return first(n)[mass] > least_merged_share * *initial_.total_mass;
    if (const auto apart = separation(first(n)[time])) return *apart < first(n)[mass];
    // Two holes of mass 1 are not rare either, but those seldom spin.
    constexpr double least_remnant_spin = 0.1;
    const auto indices = found();
    return first(n)[time] > 0 &&
           (indices.size() > holes() ||
            (ends_near_unit_mass(n) && std::abs(first(n)[spin]) > least_remnant_spin)) &&
           std::ranges::all_of(indices, [&](std::size_t other) { return agree(first(other), first(n)); });
  }

  /// A finder that loses its own horizon in the merger often goes on with the common one.
  void remove_repeats() {
    const auto indices = found();
    if (indices.empty()) return;
    const std::size_t common = final_horizon();
    const bool merged = begins_merged(common);
    std::vector<std::size_t> initial_holes(indices.begin(),
                                           indices.begin() + std::min(holes(), indices.size()));
    const auto is_initial = [&](std::size_t n) { return std::ranges::count(initial_holes, n) > 0; };
    // Two equal holes agree until their masses jump to that of the common horizon.
    const auto are_twins = [&](std::size_t n, const Reals& row) {
      return !merged && is_initial(n) && is_initial(common) && agree(first(n), first(common)) &&
             least_merged_share * row[mass] < first(n)[mass];
    };
    std::vector<std::string> repeats;
    const auto remove = [&](std::size_t n, std::size_t original) {
      std::optional<double> from;
      std::erase_if(histories_[n], [&](const Reals& row) {
        const auto other = row_at(histories_[original], row[time]);
        if (!other || !agree(row, *other) || are_twins(n, row)) return false;
        from = from.value_or(row[time]);
        return true;
      });
      if (from)
        repeats.push_back(
            fmt::format("surface {} repeats horizon {} from t = {:g}", n + 1, original + 1, *from));
    };
    for (const std::size_t n : indices) {
      if (n == common) continue;
      if (!is_initial(n))
        for (const std::size_t hole : initial_holes)
          if (hole != common) remove(n, hole);
      if (!histories_[n].empty()) remove(n, common);
    }
    if (!repeats.empty())
      notes_.push_back(
          fmt::format("A horizon that is stored as several surfaces counts once: {}.", in_words(repeats)));
  }

  /// Whether horizon n ends with all the holes in it.
  [[nodiscard]] bool holds_all(std::size_t n) const {
    const double final_mass = last(n)[mass], gain = final_mass - first(n)[mass];
    const auto apart = separation(last(n)[time]);
    if (apart > widest_common_horizon * final_mass) return false;
    if (initial_.total_mass && final_mass < least_merged_share * *initial_.total_mass) return false;

    auto others = found();
    std::erase(others, n);
    const auto precedes = [&](std::size_t other) { return first(other)[time] < first(n)[time]; };
    const bool formed_later = std::ranges::any_of(others, precedes);
    if (formed_later) std::erase_if(others, [&](std::size_t other) { return !precedes(other); });
    others.resize(std::min(others.size(), holes()));
    double their_mass = 0;
    for (const std::size_t other : others) their_mass += first(other)[mass];

    // In a merger, the mass of a surface that goes on as the common horizon jumps by at least this share of
    // the other's.
    constexpr double least_gain = 0.4;
    if (others.empty())
      return tracks_.size() < 2 || first(n)[time] > 0 || gain > (most_merged_share - 1) * first(n)[mass] ||
             begins_merged(n);
    const bool took_them_in = formed_later || gain > least_gain * their_mass ||
                              (others.size() > 1 && first(n)[mass] > least_merged_share * their_mass);
    return took_them_in && final_mass > least_merged_share * their_mass;
  }

  void find_remnant() {
    const std::size_t n = final_horizon();
    double end = 0;
    for (const std::size_t other : found()) end = std::max(end, last(other)[time]);
    if (!holds_all(n)) {
      notes_.push_back(
          fmt::format("There is no remnant: up to t = {:g}, no horizon encloses all the black holes.", end));
      return;
    }
    remnant_ = last(n);
    for (const Rows& track : tracks_)
      if (!track.empty()) end = std::max(end, track.back()[time]);
    constexpr double share_of_run = 0.9;
    if (last(n)[time] < share_of_run * end)
      notes_.push_back(fmt::format(
          "The remnant is that of t = {:g}, when its horizon was last found; the run goes on to t = {:g}.",
          last(n)[time], end));
  }

  std::vector<Rows> histories_;
  const std::vector<Rows>& tracks_;
  InitialData initial_;
  Notes notes_;
  std::optional<Reals> remnant_;
};

}  // namespace

Horizons read_horizons(const RunFolder& run, const std::vector<Rows>& tracks, Notes& notes) {
  note_empty_files(run, {"qlm_scalars", "qlm_mass[", "stats_ah", "bh_diagnostics.ah", "ihspin_hn_"},
                   "horizon", notes);
  // The first kind of file that has a remnant is used, or else the first that has any horizon.
  std::optional<Census> chosen;
  for (const auto read : {read_quasi_local_measures, read_grchombo_horizons, read_horizon_diagnostics}) {
    try {
      Census census(run, read(run, notes), tracks);
      const bool first =
          !chosen || (chosen->found().empty() && (!census.found().empty() || chosen->notes().empty()));
      if (first || census.horizons().remnant) chosen.emplace(std::move(census));
    } catch (const InputError& error) {
      notes.push_back(std::string("Left out: ") + error.what());
    }
    if (chosen && chosen->horizons().remnant) break;
  }
  if (!chosen) return {};
  notes.insert(notes.end(), chosen->notes().begin(), chosen->notes().end());
  return chosen->horizons();
}

}  // namespace nopal::waveform
