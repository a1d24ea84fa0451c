// The punctures' tracks in the layouts of the Einstein Toolkit, GRChombo and Maya.
#include <algorithm>

#include "tools/waveform/carpet_scalars.hpp"
#include "tools/waveform/empty_files.hpp"
#include "tools/waveform/time_series.hpp"

namespace nopal::waveform {
namespace {

/// Whether a row of t, x, y, z holds a position.
bool has_position(const Reals& row) {
  constexpr double printed_precision = 1e-5;
  const bool poisoned = row[1] == row[2] && row[2] == row[3] && is_poison(row[1], printed_precision);
  return std::isfinite(row[1] + row[2] + row[3]) && !poisoned;
}

std::vector<Rows> toolkit_tracks(const RunFolder& run, Notes& notes) {
  const CarpetScalars positions(run, "pt_loc", {"pt_loc_x", "pt_loc_y", "pt_loc_z"}, notes);
  // The slots of punctures that are not tracked hold zeros, or were never set.
  const auto is_tracked = [](const Reals& row) {
    return has_position(row) && (row[1] != 0 || row[2] != 0 || row[3] != 0);
  };
  std::vector<Rows> tracks;
  for (int n = 0; n < positions.size(); ++n)
    if (Rows rows = positions.rows(n); std::ranges::any_of(rows, is_tracked))
      tracks.push_back(std::move(rows));
  return tracks;
}

/// A row has the time, and then x, y and z of each puncture.
std::vector<Rows> grchombo_tracks(const RunFolder& run, Notes& notes) {
  std::vector<Rows> tracks;
  for (const auto& file : run.files_ending("punctures.dat"))
    for (const Reals& row : run.read(file, 4, notes).rows) {
      tracks.resize(std::max(tracks.size(), (row.size() - 1) / 3));
      for (std::size_t x = 1; x + 2 < row.size(); x += 3)
        tracks[x / 3].push_back({row[0], row[x], row[x + 1], row[x + 2]});
    }
  return tracks;
}

/// Each puncture has a file, whose rows begin with the iteration, the time, x, y and z.
std::vector<Rows> maya_tracks(const RunFolder& run, std::string_view thorn, Notes& notes) {
  std::vector<Rows> tracks;
  for (const auto& [number, files] : run.numbered_files(thorn, ".asc")) {
    Rows& track = tracks.emplace_back();
    for (const auto& file : files)
      for (const Reals& row : run.read(file, 5, notes).rows) track.emplace_back(&row[1], &row[1] + 4);
  }
  return tracks;
}

}  // namespace

std::vector<Rows> read_tracks(const RunFolder& run, Notes& notes) {
  note_empty_files(run, {"pt_loc", "punctures.dat", "shifttracker", "mintracker"}, "track", notes);
  std::vector<Rows> tracks = toolkit_tracks(run, notes);
  if (tracks.empty()) tracks = grchombo_tracks(run, notes);
  if (tracks.empty()) tracks = maya_tracks(run, "shifttracker", notes);
  if (tracks.empty()) tracks = maya_tracks(run, "mintracker", notes);
  for (Rows& track : tracks) track = merge_restarts(track);
  remove_unset_rows(tracks, has_position, "track", notes);
  note_gaps(tracks, "track", notes);
  return tracks;
}

}  // namespace nopal::waveform
