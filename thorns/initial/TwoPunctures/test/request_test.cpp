#include "request.hpp"

#include <numbers>

#include "testsuites/support/test_run.hpp"

namespace nopal::two_punctures {
namespace {

using test::HasSubstr;

Request with_targets(double b, const Hole& plus, const Hole& minus) {
  Request request;
  request.binary = {b, plus, minus};
  request.masses_are_targets = true;
  return request;
}

TEST(TwoPuncturesTargets, GiveTheReferenceBareMassesOfQ2D10) {
  const Solution solution =
      solve_request(with_targets(5, {2.0 / 3, {0, 0.08566, 0}, {}}, {1.0 / 3, {0, -0.08566, 0}, {}}));
  EXPECT_NEAR(solution.puncture_mass(0), 2.0 / 3, 1e-10);
  EXPECT_NEAR(solution.puncture_mass(1), 1.0 / 3, 1e-10);
  EXPECT_NEAR(solution.binary().plus.bare_mass, 0.654572, 3e-6);
  EXPECT_NEAR(solution.binary().minus.bare_mass, 0.320397, 3e-6);
  EXPECT_NEAR(solution.adm_mass(), 0.990914, 3e-6);
}

TEST(TwoPuncturesTargets, AreReachedAtHighSpin) {
  const Point spin = 0.225 * Point{std::numbers::sqrt3 / 2, 0.5, 0};
  const Solution solution =
      solve_request(with_targets(5.50884, {0.5, {0, 0.075, 0}, spin}, {0.5, {0, -0.075, 0}, -1 * spin}));
  EXPECT_NEAR(solution.puncture_mass(1), 0.5, 1e-10);
  // The reference's bare mass of 0.177 gives 0.5000, to four digits.
  EXPECT_NEAR(solution.binary().plus.bare_mass, 0.177, 5e-4);
  EXPECT_NEAR(solution.adm_mass(), 0.986372, 1e-4);
}

TEST(TwoPuncturesTargets, PointsAreAddedUntilTheErrorGoalIsMet) {
  Request request = with_targets(2, {0.8, {0, 0.1, 0}, {}}, {0.2, {0, -0.1, 0}, {}});
  request.options = {12, 12, 8};
  EXPECT_GT(solve_request(request).error_estimate(), 1e-5);
  request.error_goal = 1e-6;
  EXPECT_LT(solve_request(request).error_estimate(), 1e-6);
}

TEST(TwoPuncturesTargets, OneThatNoBareMassGivesIsNamed) {
  Request request = with_targets(3, {0.3, {}, {0, 0, 0.225}}, {0.5, {}, {}});
  request.options = {24, 24, 8};
  EXPECT_THAT([&] { solve_request(request); },
              testing::ThrowsMessage<InputError>(HasSubstr("0.3 of black hole plus is unreachable")));
}

const std::string two_holes = R"(
ActiveThorns = "MovingBoxes TwoPunctures ADMQuantities"
Run::max_steps = 0
Grid::xyz_min = -48
Grid::xyz_max = 48
Grid::dx = 4
Evolution::order = 6
TwoPunctures::npoints_A = 20
TwoPunctures::npoints_B = 20
TwoPunctures::npoints_phi = 8
ADMQuantities::radii = 35
)";

std::vector<Point> punctures_of(test::TestRun& run) {
  return std::get<std::vector<Point>>(run.sim().schedule().state().at("Spacetime::puncture_position"));
}

TEST(TwoPuncturesBinary, MassRatioSeparationAndSpinsAreEnough) {
  test::TestRun run(
      two_holes, {"TwoPunctures::separation=18", "TwoPunctures::mass_ratio=2", "TwoPunctures::total_mass=3",
                  "TwoPunctures::chi_plus=[0.1, 0, 0.2]", "TwoPunctures::error_goal=1e-4"});
  EXPECT_THAT(std::get<std::vector<double>>(run.sim().schedule().state().at("Spacetime::puncture_mass")),
              testing::Pointwise(testing::DoubleNear(1e-9), {2.0, 1.0}));
  EXPECT_NEAR(punctures_of(run)[0][0], 6, 1e-12);
  EXPECT_NEAR(punctures_of(run)[1][0], -12, 1e-12);

  const auto adm = run.start().table("admquantities-adm..asc").at(0);
  EXPECT_THAT(std::vector(adm.begin() + 13, adm.begin() + 18),
              testing::Pointwise(testing::DoubleNear(1e-3), {0.0, 0.0, 0.0, 0.4, 0.0}));
}

TEST(TwoPuncturesBinary, HasBothSpinsAndThePublishedOrbitalAngularMomentum) {
  // The momentum is from table V of arXiv:1810.00036, for a separation of 10.8 times the total mass.
  test::TestRun run(two_holes, {"TwoPunctures::separation=13.5", "TwoPunctures::mass_ratio=1.5",
                                "TwoPunctures::total_mass=1.25", "TwoPunctures::chi_plus=[0, 0, 0.6]",
                                "TwoPunctures::chi_minus=[0, 0, -0.6]", "TwoPunctures::error_goal=1e-3"});
  const double orbital = 13.5 * 1.25 * 0.0868557, spins = 0.6 * (0.75 * 0.75 - 0.5 * 0.5);
  EXPECT_NEAR(run.start().table("admquantities-adm..asc").at(0).at(18), orbital + spins, 1e-3);
}

TEST(TwoPuncturesBinary, TheTargetMassesAreMetToAdmTol) {
  const auto error = [](const char* tolerance) {
    test::TestRun run(two_holes, {"TwoPunctures::give_bare_mass=no", tolerance});
    return std::abs(
        std::get<std::vector<double>>(run.sim().schedule().state().at("Spacetime::puncture_mass"))[0] - 0.5);
  };
  EXPECT_THAT(error("TwoPunctures::adm_tol=1e-2"), testing::AllOf(testing::Gt(1e-6), testing::Le(1e-2)));
  EXPECT_LE(error("TwoPunctures::adm_tol=1e-12"), 1e-12);
}

TEST(TwoPuncturesBinary, NewtonsMethodStopsAtNewtonTol) {
  const auto solve_in_one_step = [](const char* tolerance) {
    test::TestRun(two_holes,
                  {"TwoPunctures::par_P_plus=[0, 0.2, 0]", "TwoPunctures::Newton_maxit=1", tolerance})
        .start();
  };
  EXPECT_NO_THROW(solve_in_one_step("TwoPunctures::Newton_tol=1e-3"));
  EXPECT_THAT([&] { solve_in_one_step("TwoPunctures::Newton_tol=1e-11"); },
              testing::ThrowsMessage<RunError>(HasSubstr("above Newton_tol = 1e-11")));
}

TEST(TwoPuncturesBinary, TheLapseTakesTheGivenPowerOfPsi) {
  const Point x{2, 2, 2};
  const double psi = 1 + 0.5 / length(x - Point{1, 0, 0}) + 0.5 / length(x + Point{1, 0, 0});
  test::TestRun run(two_holes,
                    {"TwoPunctures::initial_lapse=\"psi^n\"", "TwoPunctures::initial_lapse_psi_exponent=-4"});
  EXPECT_NEAR(run.start().value("alp", x), std::pow(psi, -4), 1e-14);
}

TEST(TwoPuncturesBinary, RefusesOrWarnsOfToolkitOptionsThatItLacks) {
  for (const char* option : {"TwoPunctures::use_sources=yes", "TwoPunctures::solve_momentum_constraint=yes"})
    EXPECT_THAT(test::refusal(two_holes, {option}), HasSubstr("vacuum data alone")) << option;
  for (const char* option :
       {"TwoPunctures::keep_u_around=yes", "TwoPunctures::do_initial_debug_output=yes"}) {
    testing::internal::CaptureStderr();
    test::TestRun(two_holes, {option}).start();
    EXPECT_THAT(testing::internal::GetCapturedStderr(), HasSubstr("have no effect here")) << option;
  }
}

TEST(TwoPuncturesBinary, TheSwapExchangesTheCoordinates) {
  test::Overrides binary{"TwoPunctures::par_m_plus=0.7", "TwoPunctures::par_P_plus=[0.1, 0.2, 0]",
                         "TwoPunctures::par_S_minus=[0, 0.1, 0.2]"};
  test::TestRun plain(two_holes, binary);
  binary.insert(binary.end(), {"TwoPunctures::swap_xz=yes", "TwoPunctures::center_offset=[4, 0, 0]"});
  test::TestRun swapped(two_holes, binary);
  plain.start();
  EXPECT_EQ(punctures_of(swapped.start())[0], (Point{4, 0, 1}));
  for (const auto& [before, after] :
       {std::pair{"chi", "chi"}, {"Atxy", "Atyz"}, {"Atxx", "Atzz"}, {"Atxz", "Atxz"}})
    EXPECT_NEAR(plain.value(before, {2, 6, -10}), swapped.value(after, {-6, 6, 2}), 1e-14) << before;
}

TEST(TwoPuncturesBinary, ExchangingTheHolesParametersMirrorsTheData) {
  test::TestRun first(
      two_holes, {"TwoPunctures::par_m_plus=0.7", "TwoPunctures::par_P_plus=[0.1, 0.2, 0]",
                  "TwoPunctures::par_P_minus=[0, -0.1, 0.05]", "TwoPunctures::par_S_minus=[0.05, 0.1, 0.2]"});
  test::TestRun second(
      two_holes, {"TwoPunctures::par_m_minus=0.7", "TwoPunctures::par_P_minus=[-0.1, 0.2, 0]",
                  "TwoPunctures::par_P_plus=[0, -0.1, 0.05]", "TwoPunctures::par_S_plus=[0.05, -0.1, -0.2]"});
  first.start();
  second.start();
  for (const auto& [name, sign] : {std::pair{"chi", 1}, {"Atxy", -1}, {"Atxz", -1}, {"Atyz", 1}}) {
    const double here = first.value(name, {2, 2, -2});
    EXPECT_GT(std::abs(here), 1e-5) << name;
    EXPECT_NEAR(sign * second.value(name, {-2, 2, -2}), here, 1e-9) << name;
  }
}

TEST(TwoPuncturesBinary, HasTheUsualLapses) {
  const Point x{2, 2, 2};
  const double psi = 1 + 0.5 / length(x - Point{1, 0, 0}) + 0.5 / length(x + Point{1, 0, 0});
  for (const auto& [name, lapse] : {std::pair{"one", 1.0},
                                    {"\"psi^n\"", 1 / (psi * psi)},
                                    {"brownsville", 2 / (1 + psi * psi)},
                                    {"twopunctures-averaged", 1 / psi},
                                    {"twopunctures-antisymmetric", (2 - psi) / psi}})
    EXPECT_NEAR(test::TestRun(two_holes, {std::string("TwoPunctures::initial_lapse=") + name})
                    .start()
                    .value("alp", x),
                lapse, 1e-14);
}

TEST(TwoPuncturesBinary, SoftensThePuncturesOnRequest) {
  const auto psi_at_puncture = [](const char* softening) {
    test::TestRun run(two_holes,
                      {"TwoPunctures::par_m_minus=0", "TwoPunctures::center_offset=[1, 2, 2]", softening});
    return std::pow(run.start().value("chi", {2, 2, 2}), -0.25);
  };
  EXPECT_NEAR(psi_at_puncture("TwoPunctures::TP_epsilon=0.5"), 2, 1e-12);
  EXPECT_NEAR(psi_at_puncture("TwoPunctures::TP_Tiny=0.25"), 3, 1e-12);
  EXPECT_NEAR(psi_at_puncture("TwoPunctures::TP_Extend_Radius=1"), 1 + 15.0 / 16, 1e-12);
}

TEST(TwoPuncturesBinary, SaysWhichOfItsDataAreImpossible) {
  const auto with = [](const test::Overrides& changes) { return test::refusal(two_holes, changes); };
  EXPECT_THAT(with({"TwoPunctures::par_b=0"}), HasSubstr("the black holes coincide"));
  EXPECT_THAT(with({"TwoPunctures::separation=8", "TwoPunctures::chi_plus=[0, 0.8, 0.8]"}),
              HasSubstr("above extremal"));
  EXPECT_THAT(with({"TwoPunctures::give_bare_mass=no", "TwoPunctures::par_S_plus=[0, 0, 0.24]"}),
              HasSubstr("0.96 is unreachable"));
  EXPECT_THAT(with({"TwoPunctures::separation=2"}), HasSubstr("no post-Newtonian circular orbit"));
  EXPECT_THAT(with({"TwoPunctures::separation=8", "TwoPunctures::par_b=4"}),
              HasSubstr("give one or the other"));
  EXPECT_THAT(with({"TwoPunctures::mass_ratio=2"}), HasSubstr("needs a TwoPunctures::separation"));
}

}  // namespace
}  // namespace nopal::two_punctures
