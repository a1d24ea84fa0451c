#include "tests/support/pointwise.hpp"

namespace nopal::test {
namespace {

TEST(CCZ4, GivesTheReferenceRightHandSides) {
  const auto cases = vacuum_cases("CCZ4");
  ASSERT_EQ(cases.size(), 6);
  double worst = 0;
  for (const auto& c : cases) {
    const auto rates = c.run->rates(c.position);
    ASSERT_EQ(c.rates.size(), rates.size());
    for (const auto& [name, expected] : c.rates) {
      EXPECT_NEAR(rates.at(name), expected, pointwise_tolerance) << name << " in " << c.name;
      worst = std::max(worst, std::abs(rates.at(name) - expected));
    }
  }
  std::cout << "largest difference " << worst << '\n';
}

TEST(CCZ4, RefusesAnUnstableDamping) {
  EXPECT_THAT(refusal(small_box("CCZ4"), {"CCZ4::kappa1=44"}), HasSubstr("keep it under 43.2"));
}

}  // namespace
}  // namespace nopal::test
