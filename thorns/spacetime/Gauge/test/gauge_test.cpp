#include <numbers>

#include "tests/support/test_run.hpp"

namespace nopal::test {
namespace {

TEST(Gauge, NoiseInGammaReachesBWithoutItsDissipation) {
  const auto rates = [](const char* dissipation) {
    TestRun run(small_box("CCZ4 Gauge"), {dissipation, "CCZ4::kappa1=0.1"});
    run.start_with([](const std::string& name, const Point& x) {
      if (name == "Gammax")
        return 1e-3 * std::sin(8 * std::numbers::pi * x[1]);  // alternates from cell to cell
      return name == "chi" || name == "alp" || name == "gtxx" || name == "gtyy" || name == "gtzz" ? 1.0 : 0.0;
    });
    return run.rates({0.06, 0.06, 0.06});
  };
  const auto damped = rates("Evolution::dissipation=0.5"), undamped = rates("Evolution::dissipation=0");
  EXPECT_NEAR(damped.at("Gammax") - undamped.at("Gammax"), -0.5 * 8 * 1e-3, 1e-15);
  EXPECT_NEAR(damped.at("Bx"), -0.1 * 1e-3, 1e-15);
  EXPECT_EQ(damped.at("Bx"), undamped.at("Bx"));
}

TEST(Gauge, TakesAnyPowerOfTheLapse) {
  TestRun run(small_box("CCZ4 Gauge"), {"Gauge::lapse_power=1.5"});
  run.start_with([](const std::string& name, const Point&) {
    return name == "alp"                                                          ? 0.25
           : name == "trK"                                                        ? 3
           : name.ends_with("xx") || name.ends_with("yy") || name.ends_with("zz") ? 1
                                                                                  : 0;
  });
  EXPECT_NEAR(run.rates({}).at("alp"), -2 * 0.125 * 3, 1e-14);
}

TEST(Gauge, RefusesAnUnstableEta) {
  EXPECT_THAT(refusal(small_box("CCZ4 Gauge"), {"Gauge::eta=65"}),
              AllOf(HasSubstr("Gauge::eta = 65"), HasSubstr("keep it under 64")));
}

}  // namespace
}  // namespace nopal::test
