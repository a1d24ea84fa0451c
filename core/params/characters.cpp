#include "core/params/characters.hpp"

#include <algorithm>
#include <array>

namespace nopal::params {

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const char32_t lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1, true};
  const Character stray{lead, 1, false};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return stray;
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    const char32_t byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0U) != 0x80) return stray;
    code = (code << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallest_of_size{0, 0, 0x80, 0x800, 0x10000};
  if (code < smallest_of_size[size] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return stray;
  return {code, size, true};
}

void append_utf8(std::string& text, char32_t code) {
  const unsigned tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[tail] | (code >> (6 * tail)));
  for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

bool is_blank(char32_t code) {
  constexpr std::u32string_view blanks = U" \t\v\f\r\u00A0\u202F\u205F\u2060\u3000\uFEFF";
  return blanks.find(code) != std::u32string_view::npos || (code >= 0x2000 && code <= 0x200B);
}

bool is_minus(char32_t code) { return code == '-' || code == 0x2212 || (code >= 0x2010 && code <= 0x2014); }

bool is_typographic_quote(char32_t code) {
  return (code >= 0x201C && code <= 0x201F) || code == 0xAB || code == 0xBB;
}

std::string_view trimmed(std::string_view text) {
  Cursor cursor(text);
  cursor.skip_blanks();
  const Cursor start = cursor;
  std::string_view result;
  while (!cursor.at_end()) {
    cursor.take_character();
    result = cursor.since(start);
    cursor.skip_blanks();
  }
  return result;
}

std::string_view Cursor::take(std::size_t bytes) {
  const std::string_view taken = rest_.substr(0, bytes);
  line_ += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
  rest_.remove_prefix(taken.size());
  return taken;
}

std::string_view Cursor::take_digits() {
  std::size_t size = 0;
  while (is_digit(peek(size))) ++size;
  return take(size);
}

std::string_view Cursor::take_name() {
  std::size_t size = 0;
  while (is_letter(peek(size)) || (size > 0 && is_digit(peek(size)))) ++size;
  return take(size);
}

std::string_view Cursor::take_full_name() {
  const Cursor start = *this;
  if (!take_name().empty() && is_letter(peek(2)) && accept("::")) take_name();
  return since(start);
}

bool Cursor::accept(std::string_view expected) {
  if (!rest_.starts_with(expected)) return false;
  take(expected.size());
  return true;
}

void Cursor::skip_blanks() {
  while (is_blank(code())) take_character();
}

bool is_name(std::string_view text) { return !text.empty() && Cursor(text).take_name() == text; }

}  // namespace nopal::params
