#include "scheduler/regrid.hpp"
#include "tests/support/test_run.hpp"

namespace nopal::test {
namespace {

const std::string holes = R"(
ActiveThorns = "AdaptiveGrid BowenYork"
Run::max_steps = 0
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 0.5
Grid::levels = 2
Grid::block_factor = 4
Tagging::criteria = punctures
BowenYork::mass = [1, 2]
BowenYork::x = [4, -4]
)";

/// Expects the tagged blocks of level 0 to be those that hold a cell which meets the condition.
void expect_tags(TestRun& run, const std::function<bool(const Point&)>& condition) {
  const TagSource source = stored_source(run.sim());
  Tagger tags(run.sim(), source, 0);
  run.sim().settings().tagging(tags);
  std::set<Cell> expected;
  for_each_cell(run.sim().domain().box(0), [&](const Cell& cell) {
    if (condition(run.sim().domain().centre(0, cell)))
      expected.insert(Box::of(cell).coarsened(tags.block_width()).lo);
  });
  ASSERT_FALSE(expected.empty());
  EXPECT_EQ(tags.blocks(), std::vector(expected.begin(), expected.end()));
}

double max_norm(const Point& x) { return std::max({std::abs(x[0]), std::abs(x[1]), std::abs(x[2])}); }

TEST(Tagging, CubesReachTheMassPlusTheBufferAndDoubleOnCoarserLevels) {
  TestRun run(holes), deeper(holes, {"Grid::levels=3", "Tagging::puncture_buffer=0"});
  expect_tags(run, [](const Point& x) {
    return max_norm(x - Point{4, 0, 0}) < 1.5 || max_norm(x + Point{4, 0, 0}) < 2.5;
  });
  expect_tags(deeper, [](const Point& x) {
    return max_norm(x - Point{4, 0, 0}) < 2 || max_norm(x + Point{4, 0, 0}) < 4;
  });
}

TEST(Tagging, CloseHolesGetARegionAboutTheirCentreOfMass) {
  TestRun run(holes, {"BowenYork::x=[3, 0]", "Tagging::puncture_shape=sphere"});
  expect_tags(run, [](const Point& x) { return length(x - Point{1, 0, 0}) < 3.5; });
}

TEST(Tagging, CurvatureIsDxTimesTheNormOfAllSecondDerivatives) {
  TestRun run(holes,
              {"Tagging::criteria=chi_curvature", "Tagging::threshold=[20, 1e9]", "Tagging::buffer=0"});
  run.start_with([](const std::string&, const Point& x) { return x[0] * x[0] * x[0] + 9 * x[1] * x[2]; });
  expect_tags(run, [](const Point& x) { return 0.5 * std::sqrt(36 * x[0] * x[0] + 2 * 81) > 20; });
}

TEST(Tagging, ExtractionCoversItsSpheresWithAMargin) {
  TestRun run(holes, {"ActiveThorns=WaveExtraction", "Tagging::criteria=extraction",
                      "WaveExtraction::radii=[5, 3]", "WaveExtraction::level=1"});
  expect_tags(run, [](const Point& x) { return length(x) < 6; });
}

TEST(Tagging, RefusesACriterionThatNoActiveThornOffers) {
  EXPECT_THAT(refusal(holes, {"Tagging::criteria=puncture"}), HasSubstr("did you mean punctures?"));
  EXPECT_THAT(refusal(holes, {"Tagging::criteria=extraction"}), HasSubstr("but not 'extraction'"));
}

}  // namespace
}  // namespace nopal::test
