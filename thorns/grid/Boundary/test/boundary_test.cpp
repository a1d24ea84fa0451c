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

TEST(Boundary, ReplacesTheOutermostCellsOnlyAndAllFacesAlike) {
  TestRun run(small_box("CCZ4"), {"Grid::boundary=sommerfeld", "Grid::dx=1/16"});
  run.start_with([](const std::string& name, const Point&) {
    return name == "trK"                                                                          ? 3
           : name == "gtxx" || name == "gtyy" || name == "gtzz" || name == "chi" || name == "alp" ? 1
                                                                                                  : 0;
  });
  for (int d = 0; d < 3; ++d) {
    for (Index i = 0; i < 16; ++i) {
      Cell cell{8, 8, 8};
      cell[d] = i;
      EXPECT_NEAR(run.rates(run.sim().domain().centre(0, cell)).at("chi"), i < 3 || i >= 13 ? 0 : 2, 1e-13)
          << d << " " << i;
    }
  }
}

TEST(Boundary, RefusesAnOriginOnAFace) {
  EXPECT_THAT(refusal(small_box(""), {"Grid::boundary=sommerfeld", "Grid::xyz_min=0", "Grid::xyz_max=1"}),
              HasSubstr("Grid::mirror"));
}

TEST(Boundary, NoiseLeavesABoxThatIsRefinedUpToACorner) {
  TestRun run(small_box("CCZ4 Gauge ExactSolutions"),
              {"Grid::boundary=sommerfeld", "Grid::xyz_min=-1", "Grid::xyz_max=3", "Grid::dx=1/4",
               "Grid::levels=2", "MovingBoxes::half_width=1", "ExactSolutions::solution=noise",
               "ExactSolutions::amplitude=1e-8", "Run::max_steps=200"});
  const double before = run.start().norm2("At");
  EXPECT_LT(run.evolve().norm2("At"), before / 5);
}

}  // namespace
}  // namespace nopal::test
