#include <numbers>

#include "tests/support/pointwise.hpp"

namespace nopal::test {
namespace {

TEST(WaveExtraction, GivesTheReferenceWeylScalar) {
  const auto cases = vacuum_cases("CCZ4", "ActiveThorns = WaveExtraction\nWaveExtraction::radii = 0.1");
  ASSERT_FALSE(cases.empty());
  for (const auto& c : cases)
    for (const char* name : {"psi4_re", "psi4_im"})
      EXPECT_NEAR(c.run->value(name, c.position), c.derived.at(name), pointwise_tolerance)
          << name << " in " << c.name;
}

const std::string plane_wave = R"(
ActiveThorns = "MovingBoxes CCZ4 ExactSolutions WaveExtraction"
Run::max_steps = 0
Grid::xyz_min = -0.5
Grid::xyz_max = 0.5
Grid::dx = 1/16
Grid::boundary = periodic
Evolution::order = 6
ExactSolutions::solution = linear_wave
ExactSolutions::amplitude = 1e-6
ExactSolutions::wave_number = [0, 0, 1]
WaveExtraction::radii = 0.3
)";

TEST(WaveExtraction, OnTheAxisItIsMinusTheSecondDerivativeOfTheStrain) {
  TestRun run(plane_wave);
  // h_xx = -A sin 2π(z - t)
  const double expected = -1e-6 * 4 * std::numbers::pi * std::numbers::pi;
  EXPECT_NEAR(run.start().value("psi4_re", {0, 0, 0.25}), expected, 1e-4 * std::abs(expected));
  EXPECT_NEAR(run.value("psi4_im", {0, 0, 0.25}), 0, 1e-12);
}

std::vector<double> last_mode(const Overrides& overrides, const char* file = "mp_psi4_l2_m2_r0.30.asc") {
  TestRun run(plane_wave, overrides);
  return run.start().evolve().table(file).back();
}

TEST(WaveExtraction, ModesMoveWithTheCentre) {
  // Half a wavelength along z negates the wave; steps across it change nothing.
  const auto here = last_mode({}), there = last_mode({"WaveExtraction::centre=[0.125, -0.25, 0.5]"});
  EXPECT_GT(std::abs(here[1]), 1e-6);
  EXPECT_NEAR(there[1], -here[1], 1e-5 * std::abs(here[1]) + 1e-9);  // and the square of the wave
  EXPECT_NEAR(last_mode({}, "mp_psi4_l3_m1_r0.30.asc")[1], 0, 1e-10);
}

TEST(WaveExtraction, ModesDoNotDependOnTheBoxes) {
  const auto whole = last_mode({"Run::max_steps=2"});
  EXPECT_EQ(last_mode({"Run::max_steps=2", "Grid::max_box_size=8"}), whole);
  // This cube's faces cross the sphere.
  const auto crossed = last_mode({"Run::max_steps=2", "Grid::levels=2", "MovingBoxes::half_width=0.25"});
  EXPECT_NEAR(crossed[1], whole[1], 1e-3 * std::abs(whole[1]));
}

TEST(WaveExtraction, ModesHoldWhileBoxesMoveAcrossTheSphere) {
  const auto whole = last_mode({"Run::max_steps=4"});
  TestRun run(plane_wave, {"Run::max_steps=4", "Grid::levels=2", "MovingBoxes::half_width=0.125",
                           "Grid::regrid_every=1"});
  Simulation& sim = run.start().sim();
  while (sim.tick() < sim.last_tick()) {
    sim.schedule().state().at("Spacetime::puncture_position") = std::vector<Point>{{0, 0, 10 * sim.time()}};
    sim.advance();
    sim.analyse();
  }
  EXPECT_FALSE(run.covers(1, {}));
  EXPECT_NEAR(run.table("mp_psi4_l2_m2_r0.30.asc").back()[1], whole[1], 1e-3 * std::abs(whole[1]));
}

TEST(WaveExtraction, ScalesAsOneOverLengthSquared) {
  const auto doubled = last_mode({"Grid::xyz_min=-1", "Grid::xyz_max=1", "Grid::dx=1/8",
                                  "ExactSolutions::wave_number=[0, 0, 0.5]", "WaveExtraction::radii=0.6"},
                                 "mp_psi4_l2_m2_r0.60.asc");
  EXPECT_NEAR(4 * doubled[1] / last_mode({})[1], 1, 1e-9);
}

TEST(WaveExtraction, RefusesSpheresThatCannotBeRead) {
  EXPECT_THAT(refusal(plane_wave, {"Grid::boundary=sommerfeld", "WaveExtraction::centre=[0, -0.3, 0]"}),
              HasSubstr("outside the domain"));
  EXPECT_THAT(refusal(plane_wave, {"WaveExtraction::level=1"}), HasSubstr("less than Grid::levels"));
  EXPECT_THAT(refusal(plane_wave, {"WaveExtraction::radii=[0.3, 0.301]"}), HasSubstr("share their files"));
}

}  // namespace
}  // namespace nopal::test
