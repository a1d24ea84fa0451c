// Properties that hold for any input, tried on seeded random ones.
#include <algorithm>
#include <bit>
#include <cmath>
#include <iomanip>
#include <random>
#include <sstream>

#include "core/test/params_fixture.hpp"

namespace nopal::params_test {
namespace {

using Random = std::mt19937_64;

std::string exact(double x) {
  std::ostringstream stream;
  stream << std::setprecision(17) << x;
  return stream.str();
}

enum Precedence : std::uint8_t { sum, product, sign, power, atom };

struct Formula {
  std::string text;
  double value = 0;
  Precedence precedence = atom;
  bool finite = true;  ///< All along the way.

  /// With only the parentheses that are needed, so that the parser's precedence is tested.
  [[nodiscard]] std::string at(Precedence least) const {
    return precedence < least ? "(" + text + ")" : text;
  }
};

Formula random_formula(Random& random, int depth) {
  if (depth == 0 || random() % 5 == 0) {
    const double number = static_cast<double>(random() % 40) / 10;
    return {exact(number), number};
  }
  const Formula a = random_formula(random, depth - 1);
  const Formula b = random_formula(random, depth - 1);
  const auto unary = [&](const std::string& text, double value, Precedence precedence) {
    return Formula{text, value, precedence, a.finite && std::isfinite(value)};
  };
  const auto binary = [&](const std::string& text, double value, Precedence precedence) {
    return Formula{text, value, precedence, a.finite && b.finite && std::isfinite(value)};
  };
  switch (random() % 8) {
    case 0:
      return binary(a.at(sum) + "+" + b.at(product), a.value + b.value, sum);
    case 1:
      return binary(a.at(sum) + " - " + b.at(product), a.value - b.value, sum);
    case 2:
      return binary(a.at(product) + "*" + b.at(sign), a.value * b.value, product);
    case 3:
      return binary(a.at(product) + " / " + b.at(sign), a.value / b.value, product);
    case 4:
      return binary(a.at(atom) + "**" + b.at(sign), std::pow(a.value, b.value), power);
    case 5:
      return binary("min(" + a.text + ", " + b.text + ")", std::min(a.value, b.value), atom);
    case 6:
      return unary("-" + a.at(sign), -a.value, sign);
    default:
      return unary("sqrt(" + a.text + ")", std::sqrt(a.value), atom);
  }
}

TEST(ParamsProperties, ExpressionsAgreeWithDirectEvaluation) {
  Random random(1);
  for (int trial = 0; trial < 1000; ++trial) {
    const Formula formula = random_formula(random, 4);
    const std::string text = "House::x = " + formula.text;
    if (formula.finite)
      EXPECT_EQ(read_good(text).get<double>("x"), formula.value) << text;
    else
      EXPECT_TRUE(one_problem(read(text), {"not a finite number"})) << text;
  }
}

std::string random_text(Random& random, std::size_t longest) {
  static const Strings pieces{"House::x",
                              "House::size",
                              "House::marks",
                              "House::label",
                              "House::sides",
                              "Oven::heat",
                              "\nHouse::notes = ",
                              "\n$a = ",
                              "\nActiveThorns = ",
                              "GasOven",
                              "Cake",
                              "!DESC",
                              "$a",
                              "${",
                              "}",
                              "$ENV{",
                              "$",
                              "=",
                              "=",
                              "\"",
                              "\"",
                              "\\",
                              "\\x41",
                              "#",
                              "@A@",
                              "\n",
                              "\r",
                              " ",
                              "[",
                              "]",
                              "(",
                              ")",
                              ",",
                              "-",
                              "+",
                              "**",
                              "/",
                              "1",
                              "0",
                              ".5",
                              "1e",
                              "max(",
                              "::",
                              "\u201C",
                              "\u2212",
                              "\u00A0"};
  std::string text;
  for (std::size_t count = random() % longest; count > 0; --count)
    text +=
        random() % 12 == 0 ? std::string(1, static_cast<char>(random())) : pieces[random() % pieces.size()];
  return text;
}

TEST(ParamsProperties, ValuesSurviveTheRoundTrip) {
  Random random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const auto any = std::bit_cast<double>(random());
    const Reals marks{std::isfinite(any) ? any : 0.1, -0.0, 5e-324};
    const std::string label = random_text(random, 12);
    Result first =
        read_good("!DESC \"a \\\"\\$b\\\" #c\"\nActiveThorns = \"WoodOven\"\nHouse::lit = [no, yes]",
                  {"House::marks=[" + exact(marks[0]) + ", -0, 5e-324]", "House::guests=a$ b\\ \"c"});
    first.set.set_string("House", "label", label);
    const Result second = read_good(first.set.to_text());
    ASSERT_EQ(second.get<std::string>("label"), label);
    ASSERT_EQ(second.get<Reals>("marks"), marks);
    ASSERT_TRUE(std::signbit(second.get<Reals>("marks")[1]));
    ASSERT_EQ(second.get<Strings>("guests"), (Strings{"a$", "b\\", "\"c"}));
    ASSERT_EQ(second.set.description(), "a \"$b\" #c");
    ASSERT_EQ(second.set.to_text(), first.set.to_text());
  }
}

TEST(ParamsProperties, GarbageGivesPlacedMessagesOrValidValues) {
  Random random(3);
  const Strings targets{
      "", "a=", "House::x=", "House::marks=", "House::notes=", "House::sides=", "House::size["};
  for (int trial = 0; trial < 4000; ++trial) {
    const std::string text = random_text(random, 30);
    const Result r =
        read(text, trial % 2 == 0 ? Strings{}
                                  : Strings{targets[random() % targets.size()] + random_text(random, 6)});
    for (const auto& message : r.messages) {
      ASSERT_TRUE(message.starts_with("a.par:") || message.starts_with("command line: ")) << message;
      ASSERT_EQ(message.find('\n'), std::string::npos) << message;
    }
    ASSERT_TRUE(r.set.complete() || !r.messages.empty()) << text;
    if (!r.set.complete()) continue;
    ASSERT_EQ(read_good(r.set.to_text()).set.to_text(), r.set.to_text()) << text;
  }
}

}  // namespace
}  // namespace nopal::params_test
