#include "core/math/formula.hpp"

#include <gmock/gmock.h>

#include <random>

#include "core/base/errors.hpp"

namespace nopal {
namespace {

using testing::HasSubstr;

std::string complaint(const std::string& text) {
  try {
    const Formula formula(text);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Formula, FollowsTheUsualRules) {
  for (const auto& [text, value] : {std::pair{"-2**2", -4.0},
                                    {"2^3^2", 512},
                                    {"1/2", 0.5},
                                    {"log (exp(2))", 2},
                                    {"max(1, 5, 3) + min(2, 4)", 7},
                                    {"2 >= 2 && 1 != 2 ? cos(pi) : 7", -1}})
    EXPECT_DOUBLE_EQ(Formula(text).evaluate()[0], value) << text;
}

TEST(Formula, CopiesHaveTheirOwnInputs) {
  Formula first("A::a - b");
  Formula second(first);
  EXPECT_THAT(first.names(), testing::ElementsAre("A::a", "b"));
  first.inputs()[0] = 3;
  second.inputs()[1] = 4;
  EXPECT_EQ(first.evaluate()[0], 3);
  EXPECT_EQ(second.evaluate()[0], -4);
}

TEST(Formula, SaysWhatIsWrong) {
  EXPECT_THAT(complaint("x = 1"), HasSubstr("compare with =="));
  EXPECT_THAT(complaint("sqr(x)"), HasSubstr("did you mean sqrt?"));
  EXPECT_THAT(complaint("0,5 * x"), HasSubstr("decimals take a point"));
  EXPECT_THAT(complaint("x +"), HasSubstr("cannot be read"));
  EXPECT_THAT(complaint(" "), HasSubstr("cannot be read"));
}

TEST(Formula, RandomTextIsReadOrRefusedAndNeverChangesItsInputs) {
  const std::vector<std::string> pieces{"x", "y", "2", ".5", "(", ")",   "+",   "-", "*",  "**", "/",
                                        ",", "=", "<", "?",  ":", "sin", "max", " ", "&&", "é"};
  std::mt19937 random(1);
  int read = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    std::string text;
    for (auto n = 1 + random() % 6; n > 0; --n) text += pieces[random() % pieces.size()];
    if (!complaint(text).empty()) continue;
    Formula formula(text);
    std::ranges::fill(formula.inputs(), 3);
    ASSERT_EQ(formula.evaluate().size(), 1) << text;
    ASSERT_EQ(std::ranges::count(formula.inputs(), 3), formula.inputs().size()) << text;
    ++read;
  }
  EXPECT_GT(read, 100);
}

}  // namespace
}  // namespace nopal
