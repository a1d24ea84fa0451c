// UTF-8, and the classes of characters, with the look-alikes that word processors and PDFs put in.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace nopal::params {

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< In bytes; zero at the end of the text.
  bool valid = true;     ///< If not, `code` is a single byte that begins no UTF-8 sequence.
};

Character first_character(std::string_view text);
void append_utf8(std::string& text, char32_t code);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// Any space but the end of a line, including non-breaking and zero-width ones.
bool is_blank(char32_t code);
bool is_minus(char32_t code);
bool is_typographic_quote(char32_t code);
inline bool is_quote(char32_t code) { return code == '"' || is_typographic_quote(code); }

/// Without the blanks at either end.
std::string_view trimmed(std::string_view text);

/// A position in a text. Reading past the end gives zeros.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : rest_(text) {}

  [[nodiscard]] bool at_end() const { return rest_.empty(); }
  [[nodiscard]] bool at_line_end() const { return at_end() || peek() == '\n'; }
  [[nodiscard]] char peek(std::size_t ahead = 0) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
  [[nodiscard]] char32_t code() const { return first_character(rest_).code; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] int line() const { return line_; }
  /// The text passed since this cursor was at `start`.
  [[nodiscard]] std::string_view since(const Cursor& start) const {
    return start.rest_.substr(0, start.rest_.size() - rest_.size());
  }

  std::string_view take(std::size_t bytes);
  std::string_view take_character() { return take(first_character(rest_).size); }
  std::string_view take_digits();
  /// Letters, digits and underscores, not beginning with a digit; empty if there is no name here.
  std::string_view take_name();
  /// A name, or `Thorn::name`.
  std::string_view take_full_name();
  /// Up to the end of the line, which stays.
  std::string_view take_line() { return take(rest_.find('\n')); }
  bool accept(std::string_view expected);
  void skip_blanks();

 private:
  std::string_view rest_;
  int line_ = 1;
};

/// Whether `text` is one name and nothing else.
bool is_name(std::string_view text);

}  // namespace nopal::params
