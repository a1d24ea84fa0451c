#include "core/math/surface.hpp"
#include "scheduler/kernel/tile.hpp"
#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

const std::string moving_lump = R"(
ActiveThorns = "MovingBoxes Constraints ScalarData ConstraintSolver"
Run::max_steps = 0
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 0.5
Grid::mirror = "y z"
MovingBoxes::half_width = 1.9
ScalarData::amplitude = 0.05
ScalarData::width = 2
ScalarData::vx = 0.5
ScalarField::points_theta = 4
)";

const std::string periodic_box = R"(
ActiveThorns = "MovingBoxes Constraints ScalarData ConstraintSolver"
Run::max_steps = 0
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 1
Grid::boundary = periodic
MovingBoxes::half_width = 3.9
ScalarField::mu = 0.5
ScalarField::points_theta = 4
)";

const std::string hole_in_cloud = R"(
ActiveThorns = "MovingBoxes Constraints ScalarData ConstraintSolver"
Run::max_steps = 0
Grid::xyz_min = -4
Grid::xyz_max = 4
Grid::dx = 0.25
Grid::mirror = "z"
ConstraintSolver::punctures = yes
ConstraintSolver::bare_mass = 1
ConstraintSolver::px = 0.2
ConstraintSolver::sz = 0.4
ScalarData::amplitude = 0.02
ScalarData::width = 1
ScalarData::y = 0.5
ScalarData::vx = -0.4
ScalarField::points_theta = 4
)";

using Norms = std::array<double, 2>;

/// The L2 norms of the two constraints over all cells, with the edges of levels and the outer faces.
Norms whole_norms(TestRun& run) { return {run.norm2("hamiltonian"), run.norm2("momentum")}; }

/// The same on a sphere about the origin.
auto norms_at(double radius) {
  return [radius](TestRun& run) {
    const auto values =
        sample(run.sim(), run.select("hamiltonian momentum"), sphere({}, radius, {16}).points);
    Norms sums{};
    for (std::size_t n = 0; n < values.size(); ++n) sums[n % 4 == 0 ? 0 : 1] += square(values[n]);
    return Norms{std::sqrt(sums[0]), std::sqrt(sums[1])};
  };
}

int cycles_of(TestRun& run) {
  const std::string before = "solved in ";
  run.sim().run_bin(Bin::finish);
  for (const std::string& line : run.sim().results())
    if (const auto at = line.find(before); at != std::string::npos)
      return std::stoi(line.substr(at + before.size()));
  throw std::logic_error("the solver has reported no cycles");
}

void expect_fourth_order(const std::string& parameters, Overrides changes,
                         const std::function<Norms(TestRun&)>& norms = whole_norms) {
  TestRun coarse_run(parameters, changes);
  changes.emplace_back("Grid::resolution=2");
  TestRun fine_run(parameters, changes);
  const Norms coarse = norms(coarse_run.start()), fine = norms(fine_run.start());
  // A cycle costs in proportion to the cells, so the whole solution does if it needs no more cycles.
  std::cout << "cycles: " << cycles_of(coarse_run) << " and " << cycles_of(fine_run) << '\n';
  EXPECT_LE(cycles_of(fine_run), cycles_of(coarse_run) + 1);
  for (int n = 0; n < 2; ++n) {
    const double order = std::log2(coarse[n] / fine[n]);
    std::cout << (n == 0 ? "Hamiltonian" : "momentum") << " constraint: order " << order << '\n';
    EXPECT_GT(order, 3.8);
  }
}

/// The ADM momentum within a sphere about the origin, ∮ ψ⁶ Ã_ij dS^j / 8π.
Point adm_momentum(TestRun& run, double radius) {
  const Surface surface = sphere({}, radius, {16});
  const auto values = sample(run.sim(), run.select("chi At"), surface.points);
  Point P{};
  for (std::size_t p = 0; p < surface.points.size(); ++p) {
    const auto At = sym([&](int i, int j) { return values[7 * p + 1 + Sym<double>::index(i, j)]; });
    P += surface.areas[p] / (8 * pi) * std::pow(values[7 * p], -1.5) * dot(At, surface.normals[p]);
  }
  return P;
}

std::string failure(const std::string& parameters, const Overrides& changes) {
  try {
    TestRun(parameters, changes).start();
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

TEST(BothConstraints, ConvergeForAMovingLumpThatALevelsEdgeCuts) {
  expect_fourth_order(moving_lump, {"Grid::levels=2"});
}

TEST(BothConstraints, ConvergeOnAPeriodicDomain) {
  expect_fourth_order(periodic_box,
                      {"Grid::levels=2", "ScalarData::background_phi=0.05", "ScalarData::background_Pi=0.02",
                       "ScalarData::wave_amplitude=[0.02, 0.01]", "ScalarData::wave_nx=[1, 0]",
                       "ScalarData::wave_ny=[0, 1]", "ScalarData::wave_nz=[0, 1]"});
}

TEST(BothConstraints, ConvergeAwayFromAPunctureInACloud) {
  expect_fourth_order(hole_in_cloud, {}, norms_at(2));
}

TEST(BothConstraints, ConvergeAwayFromAPunctureInAPeriodicBox) {
  expect_fourth_order(periodic_box,
                      {"ConstraintSolver::punctures=yes", "ConstraintSolver::bare_mass=1",
                       "ConstraintSolver::sx=0.2", "ConstraintSolver::sy=0.1"},
                      norms_at(5));
}

constexpr auto dust_interface =
    "{name: Dust, about: a, requires: [Spacetime, Matter], schedule: [{routine: add_dust, about: a,"
    " bin: derive, writes: [Matter::rho, Matter::S], reads: [Spacetime::chi]}]}";
constexpr double dust_density = 0.004, dust_width = 2, dust_speed = 0.4, dust_rotation = 0.1;

/// A cloud that moves along x and rotates about that axis. Its densities per coordinate volume are given, so
/// ρ and S_i depend on the solution.
void add_dust(ThornInstance&, const Binding* bindings, const Tile& tile) {
  for (int i = 0; i < tile.count; ++i) {
    Real* const cell = tile.vector(i);
    const auto& x = slot<Vec<Real>>(cell, Tile::position_slot);
    const Real rho = each_lane(
        [](double r2, double chi) {
          return dust_density * std::exp(-r2 / square(dust_width)) * std::pow(chi, 1.5);
        },
        dot(x, x), cell[bindings[2].slot]);
    cell[bindings[0].slot] += rho;
    slot<Vec<Real>>(cell, bindings[1].slot) +=
        rho * Vec<Real>{dust_speed, -dust_rotation * x[2], dust_rotation * x[1]};
  }
}

TEST(BothConstraints, ConvergeForAnotherThornsMatter) {
  const std::string cloud = R"(
ActiveThorns = "MovingBoxes Constraints Dust ConstraintSolver"
Run::max_steps = 0
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 1
ConstraintSolver::tolerance = 1e-9
)";
  const std::vector thorns{make_thorn(dust_interface, {{.pointwise = add_dust}})};
  TestRun coarse(cloud, {}, thorns), fine(cloud, {"Grid::resolution=2"}, thorns);
  const Norms large = whole_norms(coarse.start()), small = whole_norms(fine.start());
  const Norms sources{16 * pi * fine.norm2("rho"), 8 * pi * fine.norm2("S")};
  for (int n = 0; n < 2; ++n) {
    std::cout << "order " << std::log2(large[n] / small[n]) << ", " << small[n] / sources[n]
              << " of the source\n";
    EXPECT_GT(std::log2(large[n] / small[n]), 3.8);
    EXPECT_LT(small[n], 0.01 * sources[n]);
  }
  // By the momentum constraint, the ADM momentum is ∫ ψ⁶ S_i d³x at any strength of the field.
  const double P = dust_speed * dust_density * std::pow(std::sqrt(pi) * dust_width, 3);
  EXPECT_NEAR(adm_momentum(fine, 6.5)[0] / P, 1, 2e-3);
}

// Far from a weak lump the curvature is Bowen and York's, with P = v ∫ (∂_x φ)² d³x. On the x axis that is
// 3 P / x², and the lump's second moments multiply it by 1 + 5 width² / 4 x².
TEST(BothConstraints, AWeakLumpHasTheCurvatureOfItsMomentum) {
  TestRun run(moving_lump, {"ScalarData::amplitude=1e-3", "ScalarData::width=1", "Grid::levels=2"});
  const double P = 0.5 * 1e-6 * std::pow(pi / 2, 1.5);
  EXPECT_NEAR(adm_momentum(run.start(), 6)[0] / P, 1, 5e-3);
  EXPECT_NEAR(run.value("Atxx", {6, 0, 0}) / (3 * P / 36 * (1 + 1.25 / 36)), 1, 3e-3);
}

// To second order in the spin J, the mass within r is m + ∫ Ā² (1 + m / 2r)⁻⁷ d³x / 16π with Ā² = 18 J² sin²θ
// / r⁶. That is m + (2 J² / 5 m³) (15 s⁴ - 24 s⁵ + 10 s⁶), where s = r / (r + m / 2).
TEST(BothConstraints, ASpinningPunctureHasThePerturbativeMass) {
  TestRun run(hole_in_cloud, {"ScalarData::amplitude=0", "ScalarData::y=0", "ScalarData::vx=0",
                              "Grid::rotate180=yes", "Grid::xyz_min=-2", "Grid::xyz_max=2", "Grid::dx=1/8",
                              "ConstraintSolver::px=0", "ConstraintSolver::sz=0.05"});
  const double radius = 1.5, s = radius / (radius + 0.5),
               within = std::pow(s, 4) * (15 - 24 * s + 10 * s * s);
  const Surface surface = sphere({}, radius, {8});
  std::vector<double> slopes;
  for (const Jet& chi : sample_jets(run.start().sim(), run.select("chi"), surface.points))
    slopes.push_back(std::pow(chi.value, -1.25) / 4 * dot(chi.d, surface.normals[slopes.size()]));
  EXPECT_NEAR((surface.integral(slopes) / (2 * pi) - 1) / (0.4 * 0.05 * 0.05 * within), 1, 0.02);
}

TEST(BothConstraints, SymmetriesDoNotChangeTheSolution) {
  const auto value = [](const Overrides& symmetry) {
    Overrides changes{"Grid::dx=1",
                      "ScalarData::amplitude=[0.03, 0.03]",
                      "ScalarData::width=[2, 2]",
                      "ScalarData::x=[2, -2]",
                      "ScalarData::vx=[-0.2, 0.2]",
                      "ScalarData::vy=[0.4, -0.4]",
                      "ConstraintSolver::tolerance=1e-8"};
    changes.insert(changes.end(), symmetry.begin(), symmetry.end());
    return TestRun(moving_lump, changes).start().value("Atxy", {0.5, 1.5, 0.5});
  };
  const double whole = value({"Grid::mirror="});
  EXPECT_GT(std::abs(whole), 1e-4);
  EXPECT_NEAR(value({"Grid::mirror=z", "Grid::rotate180=yes"}) / whole, 1, 1e-3);
}

TEST(BothConstraints, APeriodicDomainHoldsNoNetMomentum) {
  Overrides changes{"ScalarData::amplitude=0.02", "ScalarData::width=2", "ScalarData::vz=0.5"};
  EXPECT_THAT(failure(periodic_box, changes), AllOf(HasSubstr("no solution"), HasSubstr("no net momentum")));
  changes.emplace_back("ConstraintSolver::net_momentum_tolerance=2");
  EXPECT_EQ(failure(periodic_box, changes), "");
  EXPECT_THAT(failure(periodic_box, {"ConstraintSolver::punctures=yes", "ConstraintSolver::bare_mass=0.5",
                                     "ConstraintSolver::py=0.05", "ConstraintSolver::pz=0.05"}),
              HasSubstr("no net momentum"));
}

TEST(BothConstraints, SaysWhenTheFieldIsTooStrong) {
  EXPECT_THAT(failure(moving_lump, {"Grid::dx=1", "ScalarData::amplitude=0.5"}),
              HasSubstr("grows without bound"));
}

TEST(BothConstraints, MayBeChosenForMatterAtRestAndSetTheLapse) {
  const Overrides at_rest{"Grid::dx=1", "Grid::mirror=x y z", "ScalarData::vx=0",
                          "ConstraintSolver::initial_lapse=precollapsed"};
  Overrides both = at_rest;
  both.emplace_back("ConstraintSolver::constraints=both");
  const Point x{0.5, 0.5, 0.5};
  TestRun run(moving_lump, both);
  const double chi = run.start().value("chi", x),
               other = TestRun(moving_lump, at_rest).start().value("chi", x);
  EXPECT_NE(chi, other);
  EXPECT_NEAR((1 - chi) / (1 - other), 1, 1e-3);
  EXPECT_NEAR(run.value("alp", x), std::sqrt(chi), 1e-14);
}

TEST(BothConstraints, RefusesPuncturesThatAreIncomplete) {
  EXPECT_THAT(refusal(hole_in_cloud, {"ConstraintSolver::punctures=no"}),
              HasSubstr("needs ConstraintSolver::punctures"));
  EXPECT_THAT(refusal(moving_lump, {"ConstraintSolver::punctures=yes"}), HasSubstr("needs a value"));
  EXPECT_THAT(refusal(hole_in_cloud, {"ConstraintSolver::x=[0, 1]"}), HasSubstr("more values"));
  EXPECT_THAT(refusal(hole_in_cloud, {"ConstraintSolver::bare_mass=[1, 1]", "ConstraintSolver::y=[1, 1]"}),
              HasSubstr("same place"));
  EXPECT_THAT(refusal(hole_in_cloud, {"ConstraintSolver::z=1"}), HasSubstr("not symmetric"));
}

}  // namespace
}  // namespace nopal::test
