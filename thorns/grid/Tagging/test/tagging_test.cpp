#include <fmt/format.h>

#include <numbers>

#include "scheduler/regrid/regrid.hpp"
#include "testsuites/support/test_run.hpp"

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

std::vector<Cell> tagged_blocks(TestRun& run, int level = 0) {
  const TagSource source = stored_source(run.sim());
  Tagger tags(run.sim(), source, level);
  run.sim().settings().tagging(tags);
  return tags.blocks();
}

/// Expects the tagged blocks of level 0 to be those that hold a cell which meets the condition.
void expect_tags(TestRun& run, const std::function<bool(const Point&)>& condition) {
  std::set<Cell> expected;
  for_each_cell(run.sim().domain().box(0), [&](const Cell& cell) {
    if (condition(run.sim().domain().centre(0, cell)))
      expected.insert(Box::of(cell).coarsened(run.sim().config().block_factor / 2).lo);
  });
  ASSERT_FALSE(expected.empty());
  EXPECT_EQ(tagged_blocks(run), std::vector(expected.begin(), expected.end()));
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

TEST(Tagging, EachHoleHasItsOwnDeepestLevel) {
  TestRun run(holes, {"Grid::levels=3", "Tagging::puncture_buffer=0", "Tagging::puncture_level=[2, 1]"});
  expect_tags(run, [](const Point& x) {
    return max_norm(x - Point{4, 0, 0}) < 2 || max_norm(x + Point{4, 0, 0}) < 2;
  });
  EXPECT_TRUE(run.start().covers(2, {4, 0, 0}));
  EXPECT_FALSE(run.covers(2, {-4, 0, 0}));
}

TEST(Tagging, NoCriterionRefinesARemnantBeyondItsLevel) {
  const auto levels = [](const char* places) {
    TestRun run(holes, {"Grid::levels=3", "Tagging::criteria=punctures chi_contour",
                        "Tagging::remnant_level=1", places});
    return run.start().sim().mesh().size();
  };
  EXPECT_EQ(levels("BowenYork::x=[0.4, -0.4]"), 3);
  EXPECT_EQ(levels("BowenYork::x=[0.2, -0.2]"), 2);
}

/// With no buffer, on flat space with trK = x³ + 9 y z and Gammay = 2 y².
std::unique_ptr<TestRun> on_polynomials(Overrides overrides) {
  overrides.emplace_back("Tagging::buffer=0");
  auto run = std::make_unique<TestRun>(holes, overrides);
  run->start_flat_with({{"trK", [](const Point& x) { return x[0] * x[0] * x[0] + 9 * x[1] * x[2]; }},
                        {"Gammay", [](const Point& x) { return 2 * x[1] * x[1]; }}});
  return run;
}

TEST(Tagging, DifferencesOfSeveralVariablesAddInQuadratureAndHaveTheirOwnThresholds) {
  const auto first = [](const Point& x) {
    return 0.5 * length(Point{3 * x[0] * x[0], 9 * x[2], std::hypot(9 * x[1], 4 * x[1])}) > 60;
  };
  const auto second = [](const Point& x) { return 0.5 * std::sqrt(36 * x[0] * x[0] + 2 * 81) > 18; };
  const auto with = [](const char* criteria) {
    return on_polynomials({criteria, "Tagging::first_difference_of=trK Gamma",
                           "Tagging::second_difference_of=trK", "Tagging::threshold=60",
                           "Tagging::second_difference_threshold=[18, 1]"});
  };
  expect_tags(*with("Tagging::criteria=first_difference"), first);
  expect_tags(*with("Tagging::criteria=second_difference"), second);
  expect_tags(*with("Tagging::criteria=first_difference second_difference"),
              [&](const Point& x) { return first(x) || second(x); });
}

TEST(Tagging, DerivedVariablesCanBeDifferencedToo) {
  // Here the Hamiltonian constraint is 2/3 trK², a quadratic.
  TestRun run(holes,
              {"ActiveThorns=Constraints", "Tagging::criteria=first_difference", "Tagging::buffer=0",
               "Tagging::first_difference_of=hamiltonian", "Tagging::threshold=4", "Grid::max_box_size=8"});
  run.start_flat_with({{"trK", [](const Point& x) { return x[1] + 1; }}});
  expect_tags(run, [](const Point& x) { return 0.5 * 4.0 / 3 * std::abs(x[1] + 1) > 4; });
}

TEST(Tagging, TheHamiltonianCriterionIsDxTimesTheRootOfTheTermsSizes) {
  expect_tags(*on_polynomials({"ActiveThorns=Constraints", "Tagging::criteria=hamiltonian",
                               "Constraints::tag_threshold=100"}),
              [](const Point& x) {
                return 0.5 * std::sqrt(2.0 / 3) * std::abs(x[0] * x[0] * x[0] + 9 * x[1] * x[2]) > 100;
              });
}

TEST(Tagging, TheContourOfChiShrinksWithSpin) {
  TestRun run(holes, {"Tagging::criteria=chi_contour", "Tagging::chi_contour_spin=0.8", "Tagging::buffer=0"});
  run.start_flat_with({{"chi", [](const Point& x) { return length(x) / 30; }}});
  expect_tags(run, [](const Point& x) { return length(x) / 30 < 0.2666 * 0.6; });
}

TEST(Tagging, AFormulaSeesFieldsDerivativesAndThePlace) {
  expect_tags(*on_polynomials({"Tagging::criteria=formula", "Tagging::formula_threshold=0",
                               "Tagging::formula=(level == 0 && t < 1 && r < 7) * (Spacetime::trK + dx * "
                               "trK_zy * z - Gammay_y**2 / pi)"}),
              [](const Point& x) {
                return length(x) < 7 && x[0] * x[0] * x[0] + 9 * x[1] * x[2] + 4.5 * x[2] -
                                                16 * x[1] * x[1] / std::numbers::pi >
                                            0;
              });
}

TEST(Tagging, RefusesABadFormulaWithTheReason) {
  const auto with = [](const std::string& formula) {
    return refusal(holes,
                   {"ActiveThorns=Matter", "Tagging::criteria=formula", "Tagging::formula=" + formula});
  };
  EXPECT_THAT(with("chii_x"), AllOf(HasSubstr("did you mean chi?"), HasSubstr("a formula may use")));
  EXPECT_THAT(with("gt"), HasSubstr("such as gtxx"));
  EXPECT_THAT(with("(chi"), HasSubstr("check its brackets"));
  EXPECT_THAT(with("rho"), HasSubstr("no active thorn provides"));
  EXPECT_THAT(with(""), HasSubstr("needs an expression"));
}

TEST(Tagging, RegionsForceAndForbidInSpaceTimeAndLevel) {
  const auto with = [](const char* regions, const char* more) {
    return on_polynomials({"Tagging::criteria=formula", "Tagging::formula=x > 0",
                           "Tagging::region_shape=cube sphere", regions, "Tagging::region_level=[0, 1]",
                           "Tagging::region_size=[4, 3]", "Tagging::region_x=[0, -1]", more});
  };
  const auto forced = [](const Point& x) { return length(x + Point{1, 0, 0}) < 3; };
  expect_tags(*with("Tagging::regions=forbid force", "Tagging::region_end=[1, 1]"),
              [&](const Point& x) { return forced(x) || (x[0] > 0 && max_norm(x) > 4); });
  expect_tags(*with("Tagging::regions=confine force", "Tagging::region_start=[0, 1]"),
              [&](const Point& x) { return x[0] > 0 && max_norm(x) < 4; });
  // Neither reaches to the tags of level 0.
  expect_tags(*with("Tagging::regions=force forbid", "Tagging::region_start=0"),
              [](const Point& x) { return x[0] > 0; });
  EXPECT_THAT(refusal(holes, {"Tagging::regions=force"}),
              HasSubstr("region_size = []: needs one value for each"));
}

TEST(Tagging, BoxesKeepOutOfAForbiddenRegionWhateverTheFillRatio) {
  TestRun run(holes, {"Tagging::criteria=formula", "Tagging::formula=r < 4", "Tagging::regions=forbid",
                      "Tagging::region_level=0", "Tagging::region_size=0.1", "AdaptiveGrid::fill_ratio=0.1"});
  EXPECT_FALSE(run.start().covers(1, {}));
  EXPECT_TRUE(run.covers(1, {1.1, 0, 0}));
}

TEST(Tagging, HysteresisStopsTheFlickerAndRefinesNothingNew) {
  // On alternate steps the indicator is 10% lower.
  const auto cells = [](const char* hysteresis) {
    TestRun run(holes, {"Tagging::criteria=formula", "Tagging::formula=(0.95 + 0.05 * cos(8 * pi * t)) / r",
                        "Tagging::buffer=0", "Tagging::formula_threshold=0.2", "Grid::regrid_every=1",
                        "AdaptiveGrid::fill_ratio=1", hysteresis});
    std::vector<Index> counts{run.start().sim().mesh()[1].layout.cells()};
    for (int step = 0; step < 6; ++step) {
      run.sim().advance();
      if (step % 2 == 0 && step > 0) counts.push_back(run.sim().mesh()[1].layout.cells());
    }
    return counts;
  };
  const auto plain = cells("Tagging::hysteresis=1");
  EXPECT_LT(plain[1], plain[0]);
  EXPECT_EQ(plain[2], plain[0]);
  EXPECT_THAT(cells("Tagging::hysteresis=0.5"), testing::Each(plain[0]));
}

TEST(Tagging, ResolutionScalesTheThresholdsSoThatTheRegionsStay) {
  const auto blocks_at = [](const char* resolution) {
    TestRun run(holes, {"Tagging::criteria=first_difference", "Tagging::first_difference_of=trK",
                        "Tagging::threshold=4.1", "Tagging::buffer=2", "Grid::block_factor=8", resolution});
    run.start_flat_with({{"trK", [](const Point& x) { return x[0] * x[0]; }}});
    return tagged_blocks(run);
  };
  const auto blocks = blocks_at("Grid::resolution=1");
  EXPECT_EQ(blocks.size(), 6 * 8 * 8);
  EXPECT_EQ(blocks_at("Grid::resolution=1.5"), blocks);
}

const std::string rippled = R"(
ActiveThorns = "AdaptiveGrid CCZ4"
Run::max_steps = 0
Grid::xyz_min = 0
Grid::xyz_max = [2, 1, 1]
Grid::dx = 1/16
Grid::levels = 2
Grid::block_factor = 4
Grid::boundary = periodic
Tagging::criteria = truncation_error
Tagging::truncation_error_of = "Theta chi"
Tagging::buffer = 0
)";

TEST(Tagging, TheTruncationErrorIsTheDifferenceFromTheShadowAfterAStep) {
  // With trK = A sin(kx), chi gains 2/3 trK dt on both grids, so they differ by the errors of the transfers.
  constexpr double amplitude = 1e-3, k = std::numbers::pi, h = 1.0 / 8;
  // The leading error of five-point interpolation, a quarter of a cell from the centre.
  const double peak = 2.0 / 3 * amplitude * 0.25 * h * std::pow(k * h, 5) * (0.25 * 0.9375 * 3.9375 / 120);
  const auto count = [&](double limit, const char* weights) {
    TestRun run(rippled, {fmt::format("Tagging::truncation_error_threshold={}", limit), weights});
    run.start_flat_with({{"trK", [](const Point& x) { return amplitude * std::sin(k * x[0]); }}});
    const auto blocks = tagged_blocks(run);
    // The error goes as the fifth derivative, cos(kx), which vanishes in blocks 3, 4, 11 and 12.
    for (const Cell& block : blocks) EXPECT_TRUE(block[0] % 8 != 3 && block[0] % 8 != 4);
    return blocks.size();
  };
  EXPECT_EQ(count(1.1 * peak, "Tagging::truncation_error_weights=[0, 1]"), 0);
  EXPECT_EQ(count(0.75 * peak, "Tagging::truncation_error_weights=[0, 1]"), 8 * 8 * 8);
  EXPECT_EQ(count(1.5 * peak, "Tagging::truncation_error_weights=[0, 4]"), 8 * 8 * 8);
}

TEST(Tagging, TheTruncationErrorBuildsEveryLevelAboutAHoleAndKeepsThem) {
  TestRun run(holes, {"ActiveThorns=CCZ4 Gauge", "Tagging::criteria=truncation_error",
                      "Tagging::threshold=[1e-3, 4e-3]", "BowenYork::mass=0.5", "BowenYork::x=0",
                      "Grid::mirror=x y z", "Grid::levels=3", "Grid::regrid_every=1", "Run::max_steps=2"});
  for (const bool evolved : {false, true}) {
    evolved ? run.evolve() : run.start();
    EXPECT_TRUE(run.covers(2, {}));
    EXPECT_FALSE(run.covers(2, {3, 0, 0}));
  }
  EXPECT_THAT(refusal(rippled, {"Grid::dx=1/10"}), HasSubstr("cannot be coarsened"));
}

TEST(Tagging, RefusesACriterionThatNoActiveThornOffers) {
  EXPECT_THAT(refusal(holes, {"Tagging::criteria=puncture"}), HasSubstr("did you mean punctures?"));
  EXPECT_THAT(refusal(holes, {"Tagging::criteria=extraction"}), HasSubstr("but not 'extraction'"));
}

TEST(Tagging, TheFirstDifferenceTakesItsOwnThreshold) {
  TestRun run(holes, {"Tagging::criteria=first_difference", "Tagging::first_difference_of=trK",
                      "Tagging::buffer=0", "Tagging::first_difference_threshold=5"});
  run.start_flat_with({{"trK", [](const Point& x) { return x[0] * x[0]; }}});
  expect_tags(run, [](const Point& x) { return 0.5 * std::abs(2 * x[0]) > 5; });
}

TEST(Tagging, TheContourOfChiCanBeChosen) {
  TestRun run(holes, {"Tagging::criteria=chi_contour", "Tagging::chi_contour=0.1", "Tagging::buffer=0"});
  run.start_flat_with({{"chi", [](const Point& x) { return length(x) / 30; }}});
  expect_tags(run, [](const Point& x) { return length(x) < 3; });
}

TEST(Tagging, AFormulasThresholdScalesWithTheGivenPowerOfTheResolution) {
  TestRun run(
      holes, {"Tagging::criteria=formula", "Tagging::formula=dx^2 * abs(x)", "Tagging::formula_threshold=6.1",
              "Tagging::formula_power=2", "Tagging::buffer=0", "Grid::dx=1", "Grid::resolution=2"});
  run.start_flat_with({});
  expect_tags(run, [](const Point& x) { return std::abs(x[0]) > 6.1; });
}

TEST(Tagging, ARegionIsCentredOnAllThreeCoordinates) {
  TestRun run(holes, {"Tagging::criteria=", "Tagging::regions=force", "Tagging::region_level=1",
                      "Tagging::region_size=2", "Tagging::region_x=1", "Tagging::region_y=3",
                      "Tagging::region_z=-2"});
  expect_tags(run, [](const Point& x) { return length(x - Point{1, 3, -2}) < 2; });
}

}  // namespace
}  // namespace nopal::test
