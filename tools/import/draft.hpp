// The parameter file that is being written, and the translations that fill it.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "tools/import/source.hpp"

namespace nopal::importer {

/// A parameter that is set again takes the later value.
class Draft {
 public:
  void activate(const std::string& thorn) { thorns_.push_back(thorn); }
  void set(const std::string& name, double value);
  void set(const std::string& name, const Numbers& values);
  void set_text(const std::string& name, const std::string& text);
  void set_flag(const std::string& name, bool value) { put(name, value ? "yes" : "no"); }
  /// A stop time of 0 would mean none.
  void set_stop_time(double time) { time > 0 ? set("Run::stop_time", time) : set("Run::max_steps", 0); }

  [[nodiscard]] bool has(const std::string& name) const;
  /// The number that a parameter has been set to, or `fallback`.
  [[nodiscard]] double number(const std::string& name, double fallback) const;
  /// The file's text, with a paragraph for each thorn.
  [[nodiscard]] std::string text() const;

 private:
  void put(const std::string& name, const std::string& value);

  std::vector<std::string> thorns_;
  std::vector<std::pair<std::string, std::string>> lines_;
};

/// A number that means the same in both codes.
struct SameNumber {
  const char *theirs, *ours;
  double fallback;  ///< Their default.
};

void copy_numbers(Source& in, Draft& out, std::span<const SameNumber> table, const std::string& prefix = "");

/// One of the holes of the thorn BowenYork.
struct BoostedHole {
  double mass = 0;
  Numbers position = Numbers(3), momentum = Numbers(3);
};

void write_bowen_york(Draft& out, const std::vector<BoostedHole>& holes);
/// Writes Grid::boundary from the conditions of the six faces: x low, x high, y low, and so on.
void write_faces(Draft& out, const std::vector<std::string>& faces);

/// Without the round-off of a few operations.
double tidy(double value);

void translate_toolkit(Source& in, Draft& out);
void translate_grchombo(Source& in, Draft& out);

}  // namespace nopal::importer
