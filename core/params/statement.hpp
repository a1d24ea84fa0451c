// The grammar: statements and the expressions in them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/params/characters.hpp"
#include "core/params/expression.hpp"

namespace nopal::params {

/// A broken statement keeps its kind and name if they could be read, so that what it meant to set is not
/// reported as missing too.
struct Statement {
  enum class Kind { unknown, description, active_thorns, include, variable, parameter };

  Kind kind = Kind::unknown;
  std::string name;  ///< Of the variable, or `Thorn::name`.
  Expression index;  ///< Empty if the whole parameter is set.
  Expression value;
  std::string fault;               ///< The syntax error, if there is one.
  std::string comma_hint;          ///< For a message about the value, if a comma in it may be a decimal one.
  bool paired_commas = false;      ///< The spacing of its commas suggests that some are decimal ones.
  std::vector<std::string> words;  ///< The names in a statement of unknown kind.
  int line = 0;                    ///< Of the fault, or else of the statement's start.
  int value_line = 0;
  int last_line = 0;
};

/// Nothing at the end of the text.
std::optional<Statement> take_statement(Cursor& cursor);

/// Parses a text that is one expression. Throws a Fault.
Expression parse_expression(std::string_view text);

}  // namespace nopal::params
