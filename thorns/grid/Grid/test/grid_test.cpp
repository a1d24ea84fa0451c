#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

std::string grid_refusal(const Overrides& overrides) { return refusal(small_box(""), overrides); }

TEST(Grid, AMirrorLeavesOutTheNegativeSide) {
  TestRun run(small_box(""),
              {"Grid::mirror=y", "Grid::dx=1/16",
               "Grid::boundary=periodic periodic sommerfeld sommerfeld sommerfeld sommerfeld"});
  const Domain& domain = run.sim().domain();
  EXPECT_EQ(domain.cells, (Cell{16, 8, 16}));
  EXPECT_EQ(domain.origin, (Point{-0.5, 0, -0.5}));
  EXPECT_EQ(domain.faces[0][1], Face::periodic);
  EXPECT_EQ(domain.faces[1], (std::array{Face::mirror, Face::outer}));
}

TEST(Grid, RefusesInvalidDomains) {
  EXPECT_THAT(grid_refusal({"Grid::dx=0.3"}), HasSubstr("not a whole number"));
  EXPECT_THAT(grid_refusal({"Grid::dx=1e-6"}), HasSubstr("the limit is"));
  EXPECT_THAT(grid_refusal({"Grid::xyz_max=-1"}), HasSubstr("must exceed Grid::xyz_min"));
  EXPECT_THAT(grid_refusal({"Grid::mirror=x"}), HasSubstr("x cannot be periodic too"));
  EXPECT_THAT(grid_refusal({"Grid::mirror=x", "Grid::xyz_min=0", "Grid::boundary=sommerfeld"}),
              HasSubstr("the whole domain"));
  EXPECT_THAT(grid_refusal({"Grid::boundary=periodic sommerfeld"}), HasSubstr("for all faces, or six"));
  EXPECT_THAT(grid_refusal({"Grid::levels=2", "Grid::buffer_cells=3"}),
              HasSubstr("cannot nest with fewer than 4"));
  EXPECT_THAT(grid_refusal({"Grid::levels=2", "Grid::dx=0.1"}), HasSubstr("a multiple of 4"));
}

TEST(Grid, RefusesASymmetryThatTheDataLack) {
  const Overrides hole{"ActiveThorns=BowenYork", "BowenYork::mass=0.1", "BowenYork::pz=0.01", "Grid::dx=1/16",
                       "Grid::boundary=sommerfeld"};
  const auto with = [&](const char* symmetry) {
    Overrides all = hole;
    all.emplace_back(symmetry);
    return grid_refusal(all);
  };
  EXPECT_EQ(with("Grid::mirror=x y"), "");
  EXPECT_EQ(with("Grid::rotate180=yes"), "");
  EXPECT_THAT(with("Grid::mirror=z"),
              AllOf(HasSubstr("Grid::mirror"), HasSubstr("not symmetric under reversal of z")));
}

}  // namespace
}  // namespace nopal::test
