#include <numbers>

#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

TEST(ScalarData, AddsShellsAcrossPeriodicFacesAndWavesToTheBackground) {
  TestRun run(small_box("ScalarData"),
              {"ScalarData::perturb=Pi", "ScalarData::background_Pi=3", "ScalarData::background_phi=4",
               "ScalarData::amplitude=2", "ScalarData::width=0.05", "ScalarData::radius=0.25",
               "ScalarData::x=7/16", "ScalarData::y=1/16", "ScalarData::z=1/16",
               "ScalarData::wave_amplitude=0.5", "ScalarData::wave_nz=2", "ScalarData::wave_phase=1"});
  const Point across{-5.0 / 16, 1.0 / 16, 1.0 / 16};
  EXPECT_NEAR(run.start().value("Pi", across), 3 + 2 + 0.5 * std::cos(std::numbers::pi / 4 + 1), 1e-12);
  EXPECT_NEAR(run.value("phi", across), 4, 1e-14);
}

TEST(ScalarData, AMovingShellHasTheRateOfItsDisplacement) {
  const auto value = [](const char* name, const std::string& place) {
    TestRun run(small_box("ScalarData"),
                {"ScalarData::amplitude=[2, 1, 1]", "ScalarData::width=[0.15, 0.1, 0.12]",
                 "ScalarData::radius=[0.1, 0, 0.1]", "ScalarData::radial_power=[0, 2, 4]", place});
    return run.start().value(name, {0.0625, 0.1875, -0.0625});
  };
  const double rate = 0.5 *
                      (value("phi", "ScalarData::y=[1e-6, 1e-6, 1e-6]") -
                       value("phi", "ScalarData::y=[-1e-6, -1e-6, -1e-6]")) /
                      2e-6;
  EXPECT_NEAR(value("Pi", "ScalarData::vy=[0.5, 0.5, 0.5]") / rate, 1, 1e-7);
  EXPECT_THAT(refusal(small_box("ScalarData"), {"ScalarData::amplitude=2", "ScalarData::width=0.1",
                                                "ScalarData::vx=0.1", "ScalarData::perturb=Pi"}),
              HasSubstr("only lumps and shells of phi"));
}

TEST(ScalarData, APowerOfTheRadiusMultipliesTheProfile) {
  const Overrides lump{"ScalarData::amplitude=2", "ScalarData::width=0.1"};
  const std::string box = small_box("ScalarData");
  const Point x{0.0625, 0.1875, -0.0625};
  const double s2 = dot(x, x) / 0.01;
  EXPECT_NEAR(TestRun(box + "\nScalarData::radial_power = 2\n", lump).start().value("phi", x),
              2 * s2 * std::exp(-s2), 1e-13);
  EXPECT_THAT(refusal(box + "\nScalarData::radial_power = 1\n", lump), HasSubstr("must be even"));
}

TEST(ScalarData, RefusesShapesThatDoNotFit) {
  const auto with = [](const Overrides& changes) { return refusal(small_box("ScalarData"), changes); };
  EXPECT_THAT(with({"ScalarData::amplitude=[1, 2]", "ScalarData::width=0.1"}),
              HasSubstr("one value for each of the 2"));
  EXPECT_THAT(with({"ScalarData::amplitude=1", "ScalarData::width=0.3"}), HasSubstr("must fit in a period"));
  EXPECT_THAT(with({"Grid::boundary=static", "ScalarData::wave_amplitude=1", "ScalarData::wave_ny=1"}),
              HasSubstr("periodic direction"));
  EXPECT_THAT(with({"Grid::boundary=static", "Grid::dx=1/16", "Grid::mirror=x", "ScalarData::amplitude=1",
                    "ScalarData::width=0.01", "ScalarData::x=-0.3"}),
              HasSubstr("an identical shape at (0.3, 0, 0)"));
}

}  // namespace
}  // namespace nopal::test
