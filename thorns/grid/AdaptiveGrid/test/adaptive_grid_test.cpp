#include "scheduler/initial_probe.hpp"
#include "tests/support/test_run.hpp"

namespace nopal::test {
namespace {

const std::string two_small_holes = R"(
ActiveThorns = "AdaptiveGrid BowenYork"
Run::max_steps = 2
Grid::xyz_min = -16
Grid::xyz_max = 16
Grid::dx = 1
Grid::levels = 3
Tagging::criteria = chi_curvature
Tagging::threshold = 0.05
BowenYork::mass = [0.3, 0.3]
BowenYork::x = [9, -9]
BowenYork::y = [9, -9]
)";

TEST(AdaptiveGrid, TheFillRatioTradesBoxesForCells) {
  TestRun tight(two_small_holes), loose(two_small_holes, {"AdaptiveGrid::fill_ratio=0.01"});
  EXPECT_TRUE(tight.start().covers(2, {9, 9, 0}));
  EXPECT_FALSE(tight.covers(1, {-9, 9, 0}));
  EXPECT_TRUE(loose.start().covers(1, {-9, 9, 0}));
}

TEST(AdaptiveGrid, TheCheckFindsTheRunsHierarchyWithoutStoringIt) {
  TestRun run(two_small_holes);
  const auto planned = initial_layouts(run.sim(), 1);
  EXPECT_EQ(run.sim().mesh().size(), 0);
  ASSERT_EQ(planned.size(), run.start().sim().mesh().size());
  for (int level = 0; level < 3; ++level)
    EXPECT_EQ(planned[level].boxes(), run.sim().mesh()[level].layout.boxes());
}

TEST(AdaptiveGrid, RegridsOnlyTheLevelsThatAreDue) {
  TestRun run(two_small_holes, {"Tagging::criteria=punctures", "Grid::regrid_every=[0, 1]"});
  const Boxes before = run.start().sim().mesh()[1].layout.boxes();
  run.sim().schedule().state().at("Spacetime::puncture_position") =
      std::vector<Point>{{9, 9, 0}, {0, -12, 12}};
  run.evolve();
  EXPECT_EQ(run.sim().mesh()[1].layout.boxes(), before);
  EXPECT_TRUE(run.covers(2, {9, 9, 0}));
  EXPECT_FALSE(run.covers(2, {-9, -9, 0}));
  EXPECT_FALSE(run.covers(2, {0, -12, 12}));  // It cannot nest in level 1.
}

}  // namespace
}  // namespace nopal::test
