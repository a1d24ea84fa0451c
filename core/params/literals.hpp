// Strings and `$` references, read and written.
#pragma once

#include <string>
#include <string_view>

#include "core/params/characters.hpp"
#include "core/params/expression.hpp"

namespace nopal::params {

/// Whether a statement plainly begins here. This is how a missing quote or bracket is kept from
/// swallowing the lines after it.
bool starts_statement(Cursor cursor);

/// Reads `$name`, `${name}`, `${Thorn::name}` or `$ENV{X}`. Throws a Fault, having passed the `$`.
Step take_reference(Cursor& cursor);

/// Reads a string from its opening quote. Throws a Fault, having passed all of the string.
Expression take_string(Cursor& cursor);

/// The message for an `@` that SimFactory would have replaced.
std::string placeholder_message(std::string_view placeholder);

/// A string on one line that reads back as exactly `text`.
std::string string_literal(std::string_view text);

}  // namespace nopal::params
