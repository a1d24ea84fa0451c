#include "testsuites/support/test_run.hpp"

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

TEST(MovingBoxes, EachHoleHasItsOwnSizeAndDepth) {
  TestRun run(off_centre_hole,
              {"BowenYork::mass=[1, 1]", "BowenYork::x=[8, -8]", "MovingBoxes::fixed_levels=0",
               "MovingBoxes::half_width=[4, 1]", "MovingBoxes::size_factor=[1, 2]",
               "MovingBoxes::deepest_level=[2, 1]", "Grid::buffer_cells=4"});
  run.start();
  EXPECT_EQ(run.sim().mesh()[1].layout.cells(), 16 * 16 * 16 + 32 * 32 * 32);
  EXPECT_TRUE(run.covers(2, {8, 0, 0}));
  EXPECT_FALSE(run.covers(2, {-8, 0, 0}));
}

TEST(MovingBoxes, ARemnantLosesTheLevelsThatItDoesNotNeed) {
  TestRun run(off_centre_hole,
              {"BowenYork::mass=[1, 1]", "BowenYork::x=[1, -1]", "MovingBoxes::remnant_level=1"});
  EXPECT_EQ(run.start().sim().mesh().size(), 3);
  run.sim().schedule().state().at("Spacetime::puncture_position") =
      std::vector<Point>{{0.1, 0, 0}, {-0.1, 0, 0}};
  EXPECT_EQ(run.evolve().sim().mesh().size(), 2);
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::remnant_level=0"}), HasSubstr("fixed_levels"));
}

TEST(MovingBoxes, TheWaveZoneWidensWhenThePuncturesComeClose) {
  const auto binary = [](const std::string& widths) -> Overrides {
    return {"BowenYork::mass=[1, 1]", "BowenYork::x=[1, -1]", "MovingBoxes::merger_separation=1.5",
            "MovingBoxes::merger_half_width=" + widths};
  };
  TestRun run(off_centre_hole, binary("12"));
  EXPECT_FALSE(run.start().covers(1, {0, 11, 0}));
  run.sim().schedule().state().at("Spacetime::puncture_position") =
      std::vector<Point>{{0.7, 0, 0}, {-0.7, 0, 0}};
  EXPECT_TRUE(run.evolve().covers(1, {0, 11, 0}));
  EXPECT_FALSE(run.covers(2, {0, 3, 0}));
  EXPECT_THAT(refusal(off_centre_hole, binary("[4, 6]")),
              AllOf(HasSubstr("merger_half_width"), HasSubstr("cannot nest")));
  EXPECT_THAT(refusal(off_centre_hole, binary("[12, 4, 2]")), HasSubstr("more values"));
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::merger_separation=1"}), HasSubstr("no effect"));
}

TEST(MovingBoxes, CubesOnPathsMergeWhenTheyMeetAndStayNested) {
  TestRun run(off_centre_hole,
              {"MovingBoxes::follow_punctures=no", "Run::max_steps=17", "MovingBoxes::half_width=[4, 2]",
               "MovingBoxes::paths=max(0, 8 - 2 * t), 0, 0; -max(0, 8 - 2 * t), 0, 0"});
  run.start();
  const auto finest = [&] { return coalesce(run.sim().mesh()[2].layout.boxes()); };
  EXPECT_EQ(finest().size(), 2);
  while (run.sim().tick() < run.sim().last_tick()) {
    run.sim().advance();
    for (const Box& box : finest())
      ASSERT_EQ(run.sim().mesh()[1].layout.uncovered(run.sim().domain(), 1, box.coarsened().grown(4)),
                Boxes{});
    ASSERT_TRUE(run.covers(2, {std::max(0.0, 8 - 2 * run.sim().time()), 0, 0}));
  }
  EXPECT_EQ(finest(), (Boxes{{{56, 56, 56}, {72, 72, 72}}}));
}

// The levels are as tight as they can nest, so the finest cube moves only if all do.
TEST(MovingBoxes, ACubeThatLacksRoomMovesTheCoarserOnesBeforeTheirTurn) {
  const auto follows = [](const std::string& intervals) {
    TestRun run(off_centre_hole, {"MovingBoxes::follow_punctures=no", "MovingBoxes::paths=t / 2, 0, 0",
                                  "Run::max_steps=9", "Grid::levels=4", "Grid::block_factor=4",
                                  "Grid::buffer_cells=4", "MovingBoxes::fixed_levels=0",
                                  "MovingBoxes::half_width=[4, 2, 1]", "Grid::regrid_every=" + intervals});
    run.start().evolve();
    return run.covers(3, {1.9, 0, 0}) && !run.covers(3, {-0.1, 0, 0});
  };
  EXPECT_TRUE(follows("[100, 100, 4]"));
  EXPECT_FALSE(follows("[0, 0, 4]"));
}

TEST(MovingBoxes, RefusesBadPathsAndSizes) {
  const auto with = [](const char* change) { return refusal(off_centre_hole, {change}); };
  EXPECT_THAT(with("MovingBoxes::paths=t, 0"), HasSubstr("needs 3"));
  EXPECT_THAT(with("MovingBoxes::paths=x, 0, 0"), HasSubstr("on t alone"));
  EXPECT_THAT(with("MovingBoxes::paths=100 * t, 0, 0"), HasSubstr("keep it inside the domain"));
  EXPECT_THAT(with("MovingBoxes::paths=sqrt(t - 1), 0, 0"), HasSubstr("keep it inside the domain"));
  EXPECT_THAT(with("MovingBoxes::size_factor=5"),
              AllOf(HasSubstr("cannot nest"), HasSubstr("keep the factor under 4")));
  EXPECT_THAT(with("MovingBoxes::size_factor=[1, 1]"), HasSubstr("the 1 centre(s)"));
}

TEST(MovingBoxes, WarnsWhenAnEdgeCrossesAHorizonOrASphere) {
  const auto warnings = [](const Overrides& changes) {
    testing::internal::CaptureStderr();
    TestRun(off_centre_hole, changes).start();
    return testing::internal::GetCapturedStderr();
  };
  EXPECT_EQ(warnings({"ActiveThorns=WaveExtraction", "WaveExtraction::radii=7"}), "");
  EXPECT_THAT(warnings({"ActiveThorns=WaveExtraction", "WaveExtraction::radii=9"}),
              HasSubstr("the edge of level 1 crosses the sphere of radius 9"));
  EXPECT_THAT(warnings({"BowenYork::mass=2.5"}),
              HasSubstr("the edge of level 2 crosses the expected horizon"));
}

TEST(MovingBoxes, RefusesCubesThatCannotNest) {
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::half_width=[4, 4]"}),
              HasSubstr("level 2 cannot nest in level 1"));
  EXPECT_THAT(refusal(off_centre_hole, {"MovingBoxes::half_width=[4]"}),
              HasSubstr("each of the 2 refined levels"));
}

}  // namespace
}  // namespace nopal::test
