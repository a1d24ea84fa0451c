// Rows that are sorted by the time in their first column: their gaps, and their values between the rows.
#pragma once

#include "tools/waveform/table.hpp"

namespace nopal::waveform {

/// Whether rows are missing before row `i`: its step is much longer than the usual steps on both sides. So a
/// restart that writes less often makes no gap.
bool follows_gap(const Rows& rows, std::size_t i);

/// The row at this time, interpolated linearly. There is none outside the rows' times, or in a gap.
std::optional<Reals> row_at(const Rows& rows, double time);

/// One note that names the gaps of all series. Each is called `noun` and its number, counted from 1.
void note_gaps(const std::vector<Rows>& series, const std::string& noun, Notes& notes);

/// Removes the rows that hold no values. One note names those at the beginning or end of each series; the
/// others become gaps.
void remove_unset_rows(std::vector<Rows>& series, bool (*is_set)(const Reals&), const std::string& noun,
                       Notes& notes);

/// Whether this is a number of eight equal bytes other than zero, as Carpet fills unset memory with.
/// `tolerance` is relative, and allows for the digits that were not printed.
bool is_poison(double value, double tolerance);

/// "a, b and c". What is beyond `most` items is only counted.
std::string in_words(std::vector<std::string> items, std::size_t most = 12);

}  // namespace nopal::waveform
