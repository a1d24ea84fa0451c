// Expressions and their evaluation.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/params/value.hpp"

namespace nopal::params {

enum class Operation {
  number,
  text,
  variable,
  environment,
  parameter,
  join,   ///< The pieces of a string.
  array,  ///< The elements between brackets.
  index,  ///< An array and a position in it.
  call,   ///< A function or an operator.
};

struct Step {
  Operation operation = Operation::number;
  std::string text{};        ///< The text itself, or a name.
  std::size_t operands = 0;  ///< How many values it takes from the stack.
  double number = 0;
};

/// In postfix order, so that neither evaluating nor destroying a long one recurses.
using Expression = std::vector<Step>;

/// Gives names their values. Its functions throw Fault or FollowOn.
class Scope {
 public:
  virtual ~Scope() = default;
  virtual Value variable(const std::string& name) = 0;
  virtual Value parameter(const std::string& full_name) = 0;

  Value evaluate(const Expression& expression);

 private:
  Value perform(const Step& step, const std::vector<Value>& operands);
  void count_against_limits(const Value& value);

  std::size_t computed_bytes_ = 0;
};

}  // namespace nopal::params
