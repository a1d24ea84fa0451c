#include "tests/support/test_run.hpp"

namespace nopal::test {
namespace {

const std::string off_centre_hole = R"(
ActiveThorns = "MovingBoxes BowenYork"
Run::max_steps = 2
Grid::xyz_min = -16
Grid::xyz_max = 16
Grid::dx = 1
Grid::levels = 3
Grid::regrid_every = 1
MovingBoxes::half_width = [8, 2]
MovingBoxes::fixed_levels = 1
BowenYork::mass = 1
BowenYork::x = 2
)";

TEST(MovingBoxes, InnerCubesFollowThePunctureAndOuterOnesStay) {
  TestRun run(off_centre_hole);
  const auto cube = [&](int level) { return coalesce(run.sim().mesh()[level].layout.boxes()); };
  run.start();
  EXPECT_EQ(cube(1), (Boxes{{{16, 16, 16}, {48, 48, 48}}}));
  EXPECT_EQ(cube(2), (Boxes{{{64, 56, 56}, {80, 72, 72}}}));
  run.sim().schedule().state().at("Spacetime::puncture_position") = std::vector<Point>{{0, -2, 0}};
  run.evolve();
  EXPECT_EQ(cube(1), (Boxes{{{16, 16, 16}, {48, 48, 48}}}));
  EXPECT_EQ(cube(2), (Boxes{{{56, 48, 56}, {72, 64, 72}}}));
}

TEST(MovingBoxes, RefusesCubesThatCannotNest) {
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::half_width=[4, 4]"}),
              HasSubstr("level 2 cannot nest in level 1"));
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::half_width=[4]"}),
              HasSubstr("each of the 2 refined levels"));
}

}  // namespace
}  // namespace nopal::test
