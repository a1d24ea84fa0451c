// Columns of numbers in text files.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/waveform/signal.hpp"

namespace nopal::waveform {

/// What the user should know about a result: data that were left out or assumed, and limits.
using Notes = std::vector<std::string>;

using Rows = std::vector<Reals>;

struct Table {
  /// The lines that start with #, without it.
  std::vector<std::string> comments;
  Rows rows;
  bool last_line_cut_off = false;
};

/// The whole word as a number, if it is one.
std::optional<double> parse_number(std::string_view word);

/// The bytes of a file, unpacked if it is compressed. Throws an InputError if it cannot be read.
std::string read_input(const std::filesystem::path& path);

/// Rows of equal length. A last line without its end is left out, since it may stop within a number.
Table read_table(const std::filesystem::path& path, std::size_t least_columns);
/// The same, with a note if that happens.
Table read_table(const std::filesystem::path& path, std::size_t least_columns, Notes& notes);

/// Sorts rows, given in the order in which they were written, by the time in their first column. Each
/// stretch of rising times replaces what was written before for those times, as a restart does.
/// Rows whose time is not finite are left out.
Rows merge_restarts(Rows rows);

Reals column(const Rows& rows, std::size_t index);
Reals column(const Times& times);

void write_columns(const std::filesystem::path& path, const std::string& header,
                   const std::vector<Reals>& columns);

}  // namespace nopal::waveform
