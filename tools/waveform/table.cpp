#include "tools/waveform/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <fstream>
#include <sstream>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "core/io/files.hpp"
#include "tools/waveform/compression.hpp"

namespace nopal::waveform {

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  if (error == std::errc::invalid_argument || end != word.end()) return std::nullopt;
  // Unset memory can be printed as a number that is too small or too large to read back.
  if (error == std::errc::result_out_of_range) return std::strtod(std::string(word).c_str(), nullptr);
  return value;
}

std::string read_input(const std::filesystem::path& path) {
  if (std::filesystem::is_directory(path)) throw InputError(path.string() + " is a directory, not a file");
  if (!std::ifstream(path)) throw InputError("cannot read " + path.string() + ": " + std::strerror(errno));
  return decompress(path, read_file(path));
}

Table read_table(const std::filesystem::path& path, std::size_t least_columns) {
  std::string text = read_input(path);
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  std::istringstream lines(text);
  Table table;
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    const auto words = split_words(line);
    if (words.empty()) continue;
    if (words[0].starts_with('#')) {
      table.comments.push_back(line.substr(line.find('#') + 1));
      continue;
    }
    const auto fault = [&](const std::string& what) {
      return InputError(fmt::format("{}:{}: {}", path.string(), number, what));
    };
    const std::size_t expected =
        table.rows.empty() ? std::max(least_columns, words.size()) : table.rows[0].size();
    if (lines.eof() || (words.size() < expected && lines.peek() == EOF)) {
      table.last_line_cut_off = true;
      break;
    }
    if (line.find('\0') != std::string::npos) throw fault("this is not plain text; save it as UTF-8");
    if (words.size() != expected)
      throw fault(fmt::format("{} column{}, where {} were expected", words.size(),
                              words.size() == 1 ? "" : "s", expected));
    Reals& row = table.rows.emplace_back();
    for (const std::string& word : words) {
      const auto value = parse_number(word);
      if (!value) throw fault(fmt::format("\"{}\" is not a number", word.substr(0, 40)));
      row.push_back(*value);
    }
  }
  return table;
}

Table read_table(const std::filesystem::path& path, std::size_t least_columns, Notes& notes) {
  Table table = read_table(path, least_columns);
  if (table.last_line_cut_off)
    notes.push_back("The last line of " + path.string() + " is cut off, and was left out.");
  return table;
}

Rows merge_restarts(Rows rows) {
  std::erase_if(rows, [](const Reals& row) { return !std::isfinite(row[0]); });
  // Restarts may print the same time with other rounding.
  const double tolerance = 1e-3 * std::abs(median_step(column(rows, 0)));
  const auto time = [](const Reals& row) { return row[0]; };
  Rows merged;
  for (auto first = rows.begin(); first != rows.end();) {
    auto end = first + 1;
    while (end != rows.end() && time(*end) > time(end[-1]) + tolerance) ++end;
    const auto from = std::ranges::lower_bound(merged, time(*first) - tolerance, {}, time);
    const auto to = std::ranges::upper_bound(merged, time(end[-1]) + tolerance, {}, time);
    merged.insert(merged.erase(from, to), first, end);
    first = end;
  }
  return merged;
}

Reals column(const Rows& rows, std::size_t index) {
  Reals values;
  for (const Reals& row : rows) values.push_back(row[index]);
  return values;
}

Reals column(const Times& times) {
  Reals values(times.size);
  for (std::size_t i = 0; i < times.size; ++i) values[i] = times[i];
  return values;
}

void write_columns(const std::filesystem::path& path, const std::string& header,
                   const std::vector<Reals>& columns) {
  std::string text = "# " + header + "\n";
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    for (const Reals& values : columns) fmt::format_to(std::back_inserter(text), "{:.15e} ", values[i]);
    text.back() = '\n';
  }
  replace_file(path, text);
}

}  // namespace nopal::waveform
