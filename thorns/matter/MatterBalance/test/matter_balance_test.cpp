#include "history.hpp"
#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

// The first column of each quantity, counted from 0, and the places of the others after it.
constexpr int energy = 1, momentum_x = 5, killing_energy = 17, centre_x = 19;
constexpr int outflow = 1, source = 2, imbalance = 3;

const std::string lump_in_shell = R"(
ActiveThorns = "MovingBoxes ScalarData ConstraintSolver MatterBalance"
Run::stop_time = 1.5
Grid::xyz_min = -6
Grid::xyz_max = 6
Grid::dx = 0.5
Grid::mirror = "y z"
ConstraintSolver::initial_lapse = precollapsed
ConstraintSolver::tolerance = 1e-8
ScalarData::amplitude = 0.1
ScalarData::width = 1.5
ScalarData::vx = 0.5
ScalarField::points_theta = 4
ScalarField::every = 100
MatterBalance::centre = [0.5, 0, 0]
MatterBalance::inner_radius = 0.7
MatterBalance::radii = [1.5, 2.5]
MatterBalance::points_theta = 12
)";

TEST(MatterBalance, ClosesAndConvergesInADynamicalSpacetime) {
  const auto rows = [](const char* resolution) {
    return TestRun(lump_in_shell, {"ActiveThorns=CCZ4 Gauge", resolution})
        .start()
        .evolve()
        .table("matter-balance_r2.50.asc");
  };
  const Table coarse = rows("Grid::resolution=1"), fine = rows("Grid::resolution=2");
  const auto largest = [](const Table& table, int column) {
    double size = 0;
    for (const auto& row : table) size = std::max(size, std::abs(row.at(column)));
    return size;
  };
  for (const int quantity : {energy, momentum_x}) {
    const double error = largest(fine, quantity + imbalance),
                 order = std::log2(largest(coarse, quantity + imbalance) / error);
    std::cout << "relative imbalance " << error / largest(fine, quantity) << ", order " << order << '\n';
    EXPECT_GT(order, 3.5);
    // Both terms matter: each changes the contents by far more than the error.
    EXPECT_LT(error, 0.01 * largest(fine, quantity + outflow));
    EXPECT_LT(error, 0.01 * largest(fine, quantity + source));
  }
}

TEST(MatterBalance, AWeakLumpHasItsEnergyMomentumAndMultipole) {
  TestRun run(lump_in_shell, {"Run::max_steps=0", "ScalarData::amplitude=1e-3",
                              "MatterBalance::centre=[0, 0, 0]", "MatterBalance::inner_radius=0",
                              "MatterBalance::radii=[1.5, 5]", "MatterBalance::points_radial=12",
                              "MatterBalance::multipoles_of=phi", "MatterBalance::l_max=0"});
  // These are ∫ φ² d³x and ∫ (∂_x φ)² d³x.
  const double field = 1e-6 * std::pow(pi / 2 * 1.5 * 1.5, 1.5), gradient = field / (1.5 * 1.5);
  const auto row = run.start().table("matter-balance_r5.00.asc").at(0);
  EXPECT_NEAR(row.at(energy) / ((field + (3 + 0.25) * gradient) / 2), 1, 2e-3);
  EXPECT_NEAR(row.at(momentum_x) / (0.5 * gradient), 1, 2e-3);
  EXPECT_EQ(row.at(momentum_x + 4), 0);
  EXPECT_NEAR(
      run.table("mp_matter_phi_l0_m0_r1.50.asc").at(0).at(1) / (1e-3 * std::exp(-1) * std::sqrt(4 * pi)), 1,
      2e-3);
}

TEST(MatterBalance, TheCentreOfEnergyIsAtTheLump) {
  TestRun run(lump_in_shell, {"Run::max_steps=0", "ScalarData::amplitude=1e-3", "ScalarData::x=-0.25",
                              "MatterBalance::inner_radius=0", "MatterBalance::radii=[1.5, 5]"});
  const auto row = run.start().table("matter-balance_r5.00.asc").at(0);
  EXPECT_NEAR(row.at(centre_x), -0.25, 1e-3);
  EXPECT_EQ(row.at(centre_x + 1), 0);
  EXPECT_EQ(row.at(centre_x + 2), 0);
}

TEST(MatterBalance, TheKillingEnergyAndItsFluxAreTheScalarFieldsOwn) {
  TestRun run(lump_in_shell,
              {"ActiveThorns=CCZ4 Gauge", "Run::max_steps=4", "MatterBalance::centre=[0, 0, 0]",
               "MatterBalance::inner_radius=0", "MatterBalance::radii=2", "MatterBalance::every=0.5",
               "ScalarField::every=0.5", "ScalarField::mass_radius=2", "ScalarField::radii=2",
               "ScalarField::points_theta=12"});
  const auto row = run.start().evolve().table("matter-balance_r2.00.asc").at(1);
  EXPECT_NEAR(row.at(killing_energy) / run.table("scalarfield-centre.asc").at(1).at(4), 1, 1e-6);
  EXPECT_NEAR(row.at(killing_energy + outflow) / run.table("scalarfield-flux_r2.00.asc").at(1).at(1), 1,
              1e-6);
}

TEST(MatterBalance, TheInflowIsWhatTheInnerBallGains) {
  TestRun shell(lump_in_shell, {"Run::max_steps=0"});
  TestRun ball(lump_in_shell,
               {"Run::max_steps=0", "MatterBalance::inner_radius=0", "MatterBalance::radii=0.7"});
  const auto inflow = shell.start().table("matter-inflow.asc").at(0);
  const auto row = ball.start().table("matter-balance_r0.70.asc").at(0);
  EXPECT_LT(inflow.at(1), -1e-4);  // The steep front of the lump is leaving the inner sphere.
  EXPECT_DOUBLE_EQ(inflow.at(1), -row.at(energy + outflow));
  EXPECT_DOUBLE_EQ(inflow.at(5), -row.at(killing_energy + outflow));
}

TEST(MatterBalance, IntegratesCubicRatesExactlyAtUnevenTimes) {
  std::vector<double> history;
  int samples = 0;
  for (const double t : {1.0, 1.5, 1.75, 2.5, 3.0, 4.0, 4.25}) {
    const auto errors = matter_balance::imbalances(history, t, {std::pow(t, 4), t}, {4 * std::pow(t, 3), 0});
    EXPECT_NEAR(errors.at(1), t - 1, 1e-14);
    if (++samples < 4) continue;
    EXPECT_NEAR(errors.at(0), 0, 1e-11);
  }
}

TEST(MatterBalance, RefusesSpheresThatDoNotNest) {
  EXPECT_THAT(refusal(lump_in_shell, {"MatterBalance::radii=[2, 1]"}), HasSubstr("increasing order"));
  EXPECT_THAT(refusal(lump_in_shell, {"MatterBalance::inner_radius=2"}), HasSubstr("must be less than"));
  EXPECT_THAT(refusal(lump_in_shell, {"MatterBalance::radii=9"}), HasSubstr("outside"));
  EXPECT_THAT(refusal(lump_in_shell, {"MatterBalance::multipoles_of=nothing"}), HasSubstr("nothing"));
}

}  // namespace
}  // namespace nopal::test
