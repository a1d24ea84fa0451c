// Arithmetic that a user types, and that is evaluated many times.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace nopal {

/// It has the operators and functions of parameter files, with comparisons, &&, || and ?: as well. Each
/// thread needs its own copy.
class Formula {
 public:
  /// `text` must be `results` expressions with commas between. Throws an InputError that says what is wrong.
  explicit Formula(const std::string& text, int results = 1);
  Formula(const Formula& other) : Formula(other.text_, other.results_) {}
  Formula& operator=(const Formula&) = delete;
  ~Formula();

  /// Those that the caller must give values to.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  /// One for each name.
  [[nodiscard]] std::span<double> inputs() { return inputs_; }
  /// The results for the present inputs, until the next call.
  [[nodiscard]] std::span<const double> evaluate();

 private:
  struct Parser;

  std::string text_;
  int results_;
  std::vector<std::string> names_;
  std::vector<double> inputs_;
  std::unique_ptr<Parser> parser_;
};

}  // namespace nopal
