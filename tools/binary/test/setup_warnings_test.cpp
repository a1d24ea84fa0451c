#include "tools/binary/setup_warnings.hpp"

#include "scheduler/run/initial_probe.hpp"
#include "testsuites/support/test_run.hpp"

namespace nopal::binary {
namespace {

using test::Overrides;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> warnings_of(const std::string& file, const Overrides& overrides) {
  test::TestRun run("include \"" NOPAL_SOURCE "/parfiles/" + file + "\"\n", overrides);
  return setup_warnings(run.sim(), initial_layouts(run.sim(), 1));
}

std::vector<std::string> ten_orbits_with(const Overrides& overrides) {
  return warnings_of("desktop/q1-d12.par", overrides);
}

auto one_warning(const char* parameter, const char* cause, const char* remedy) {
  return ElementsAre(AllOf(HasSubstr(parameter), HasSubstr(cause), HasSubstr(remedy)));
}

TEST(SetupWarnings, TheTenOrbitsHaveNone) { EXPECT_THAT(ten_orbits_with({}), IsEmpty()); }

TEST(SetupWarnings, AHorizonWithTooFewCells) {
  EXPECT_THAT(ten_orbits_with({"MovingBoxes::deepest_level=[9,8]", "Grid::rotate180=no"}),
              one_warning("MovingBoxes::deepest_level: ", "black hole 2", "1 more level"));
  // A spin shrinks the horizon.
  EXPECT_THAT(ten_orbits_with({"TwoPunctures::par_S_plus=[0,0,0.225]", "TwoPunctures::give_bare_mass=no",
                               "TwoPunctures::adm_tol=1e-3", "Grid::rotate180=no", "Run::stop_time=3000"}),
              one_warning("Grid::levels: ", "black hole 1", "Grid::resolution"));
}

TEST(SetupWarnings, AHorizonThatOutgrowsItsFinestCube) {
  EXPECT_THAT(
      ten_orbits_with({"MovingBoxes::size_factor=[0.2,0.2]"}),
      testing::Contains(AllOf(HasSubstr("MovingBoxes::size_factor: "), HasSubstr("out of its finest cube"))));
}

TEST(SetupWarnings, ARemnantWithTooFewCells) {
  EXPECT_THAT(ten_orbits_with({"MovingBoxes::remnant_level=5"}),
              one_warning("MovingBoxes::remnant_level: ", "remnant's horizon", "raise this level by 2"));
}

TEST(SetupWarnings, AStopThatCutsOffTheRingdown) {
  EXPECT_THAT(ten_orbits_with({"ActiveThorns=StopAfterMerger", "Run::stop_delay=10"}),
              one_warning("Run::stop_delay: ", "cuts off the ringdown", "allow 80"));
}

TEST(SetupWarnings, ASphereInsideOrNearTheOrbit) {
  EXPECT_THAT(
      ten_orbits_with({"WaveExtraction::radii=[5,90]"}),
      one_warning("WaveExtraction::radii: ", "radius 5 is inside the orbit", "beyond a radius of 37"));
  EXPECT_THAT(ten_orbits_with({"WaveExtraction::radii=[20,90]"}),
              one_warning("WaveExtraction::radii: ", "radius 20 is too near", "beyond a radius of 37"));
  EXPECT_THAT(ten_orbits_with({"WaveExtraction::radii=[37,90]"}), IsEmpty());
}

TEST(SetupWarnings, ASphereOnALevelTooCoarseForTheRingdown) {
  EXPECT_THAT(ten_orbits_with({"WaveExtraction::radii=[60,105]"}),
              one_warning("WaveExtraction::radii: ", "radius 105 lies on level 3", "merger_half_width"));
  EXPECT_THAT(ten_orbits_with({"MovingBoxes::merger_separation=0"}),
              one_warning("WaveExtraction::radii: ", "radius 60 lies on level 3", "merger_half_width"));
}

TEST(SetupWarnings, ABoundaryWhoseReflectionArrivesInTime) {
  const Overrides near{"Grid::xyz_min=-512/3", "Grid::xyz_max=512/3"};
  EXPECT_THAT(ten_orbits_with(near),
              one_warning("Grid::xyz_max: ", "at t = 251", "move the boundary beyond"));
  // In QC-0 a nearer boundary is many wavelengths away, and its reflection comes too late.
  EXPECT_THAT(warnings_of("qc0.par", {"driver=MovingBoxes"}), IsEmpty());
}

TEST(SetupWarnings, DampingIsNotJudgedOnLevelsThatLackTheirRefinement) {
  EXPECT_THAT(warnings_of("axion/collapse-truncation.par", {}), IsEmpty());
}

TEST(SetupWarnings, DampingThatIsUnstableOnCoarseLevels) {
  const std::string weak_dissipation = "Evolution::level_dissipation=";
  EXPECT_THAT(ten_orbits_with({weak_dissipation, "CCZ4::kappa1_radius=0"}),
              one_warning("CCZ4::kappa1: ", "unstable on level", "set CCZ4::kappa1_radius"));
  EXPECT_THAT(ten_orbits_with({weak_dissipation, "CCZ4::kappa1_radius=5"}), IsEmpty());
}

TEST(SetupWarnings, AStopBeforeTheWavesArrive) {
  EXPECT_THAT(ten_orbits_with({"Run::stop_time=1500"}),
              one_warning("Run::stop_time: ", "only at about t = 21", "StopAfterMerger"));
  EXPECT_THAT(ten_orbits_with({"Run::max_steps=10"}), one_warning("Run::max_steps: ", "t = 6,", "run to t"));
  EXPECT_THAT(ten_orbits_with({"Run::max_steps=0"}), IsEmpty());
}

}  // namespace
}  // namespace nopal::binary
