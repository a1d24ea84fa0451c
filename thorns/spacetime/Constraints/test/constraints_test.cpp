#include "tests/support/pointwise.hpp"

namespace nopal::test {
namespace {

TEST(Constraints, GiveTheReferenceValues) {
  const auto cases = vacuum_cases("CCZ4", "ActiveThorns = Constraints");
  ASSERT_FALSE(cases.empty());
  for (const auto& c : cases)
    for (const char* name : {"hamiltonian", "hamiltonian_abs", "momentumx", "momentumy", "momentumz"})
      EXPECT_NEAR(c.run->value(name, c.position), c.derived.at(name), pointwise_tolerance)
          << name << " in " << c.name;
}

TEST(Constraints, NormOfFlatSpaceIsTwiceLambda) {
  TestRun run(small_box("Constraints"), {"Spacetime::Lambda=0.3"});
  EXPECT_NEAR(run.start().table("hamiltonian.norm2.asc").at(0).at(2), 0.6, 1e-12);
  EXPECT_EQ(run.table("momentum.norm2.asc").at(0).at(2), 0);
}

}  // namespace
}  // namespace nopal::test
