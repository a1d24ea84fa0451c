#include "tests/support/test_run.hpp"

namespace nopal::test {
namespace {

TEST(Boundary, SommerfeldFollowsAnOutgoingWaveOnFacesEdgesAndCorners) {
  // chi = 1 + sin(r - v t) / r
  const auto error = [](const char* dx, const Point& near) {
    TestRun run(small_box("CCZ4"), {"Grid::boundary=sommerfeld", "Boundary::speed=1.5", dx});
    run.start_with([](const std::string& name, const Point& x) {
      return name == "chi" ? 1 + std::sin(length(x)) / length(x) : 1;
    });
    const Domain& domain = run.sim().domain();
    const double r = length(domain.centre(0, domain.cell_at(0, near)));
    return std::abs(run.rates(near).at("chi") + 1.5 * std::cos(r) / r);
  };
  for (const Point& near : {Point{0.5, 0, 0}, Point{0, -0.5, 0.5}, Point{-0.5, 0.5, -0.5}}) {
    EXPECT_LT(error("Grid::dx=1/12", near), 1e-3);
    EXPECT_LT(error("Grid::dx=1/24", near), error("Grid::dx=1/12", near) / 3.3);
  }
}

TEST(Boundary, NoiseLeavesABoxThatIsRefinedUpToACorner) {
  TestRun run(small_box("CCZ4 Gauge ExactSolutions"),
              {"Grid::boundary=sommerfeld", "Grid::xyz_min=-1", "Grid::xyz_max=3", "Grid::dx=1/4",
               "Grid::levels=2", "MovingBoxes::half_width=1", "ExactSolutions::solution=noise",
               "ExactSolutions::amplitude=1e-8", "Run::max_steps=100"});
  const double before = run.start().norm2("At");
  EXPECT_LT(run.evolve().norm2("At"), before / 5);
}

}  // namespace
}  // namespace nopal::test
