// Short ways to read a parameter file for the invented thorns.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <vector>

#include "core/params/parameter_set.hpp"
#include "core/test/params_thorns.hpp"

namespace nopal::params_test {

using Strings = std::vector<std::string>;
using Reals = std::vector<double>;
using Triple = std::array<double, 3>;

struct Result {
  ParameterSet set;
  Strings messages;

  /// A parameter of House.
  template <class T>
  [[nodiscard]] T get(const std::string& name) const {
    return set.get<T>("House", name);
  }
};

Result read(const std::string& text, const Strings& overrides = {});
Result read_file(const std::string& path, const Strings& overrides = {});
/// Fails the test if there is a problem.
Result read_good(const std::string& text, const Strings& overrides = {});

/// Whether there is exactly one message, and it holds all the parts.
testing::AssertionResult one_problem(const Result& result, const Strings& parts);

/// A text with one fault, and what the message must hold.
struct BadCase {
  std::string text;
  Strings parts;
};
void expect_one_problem_each(const std::vector<BadCase>& cases);

std::string repeated(const std::string& text, int count);

}  // namespace nopal::params_test
