#include "tests/support/pointwise.hpp"

namespace nopal::test {
namespace {

TEST(CCZ4, GivesTheReferenceRightHandSides) {
  const auto cases = vacuum_cases("CCZ4");
  ASSERT_EQ(cases.size(), 6);
  expect_reference_rates(cases);
}

TEST(CCZ4, RefusesAnUnstableDamping) {
  EXPECT_THAT(refusal(small_box("CCZ4"), {"CCZ4::kappa1=44"}), HasSubstr("keep it under 43.2"));
}

}  // namespace
}  // namespace nopal::test
