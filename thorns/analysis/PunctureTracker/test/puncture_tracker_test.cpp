#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

TEST(PunctureTracker, CirclesInARotatingShiftAtSecondOrder) {
  const auto error = [](const char* cfl, const char* iterations = "PunctureTracker::iterations=2") {
    TestRun run(small_box("BowenYork PunctureTracker"),
                {"BowenYork::mass=0.1", "BowenYork::x=0.2", "Grid::boundary=sommerfeld", cfl, iterations,
                 "Run::max_steps=-1", "Run::stop_time=1", "PunctureTracker::every=0.25"});
    run.start_with([](const std::string& name, const Point& x) {
      return name == "betax"                                                ? x[1]
             : name == "betay"                                              ? -x[0]
             : name.starts_with("gtxy") || name == "gtxz" || name == "gtyz" ? 0
             : name == "betaz"                                              ? 0
                                                                            : 1;
    });
    run.sim().analyse();
    const Table rows = run.evolve().table("puncturetracker-pt_loc..asc");
    EXPECT_EQ(rows.size(), 5);
    const auto& last = rows.back();
    EXPECT_EQ(last.at(8), 1);
    return length(Point{last.at(22), last.at(32), last.at(42)} -
                  Point{0.2 * std::cos(1), 0.2 * std::sin(1), 0});
  };
  EXPECT_LT(error("Evolution::cfl=0.25"), 2e-5);
  EXPECT_NEAR(error("Evolution::cfl=0.25") / error("Evolution::cfl=0.125"), 4, 0.2);
  const char* once = "PunctureTracker::iterations=1";
  EXPECT_NE(error("Evolution::cfl=0.25", once), error("Evolution::cfl=0.25"));
  EXPECT_NEAR(error("Evolution::cfl=0.25", once) / error("Evolution::cfl=0.125", once), 4, 0.2);
}

TEST(PunctureTracker, NeedsPunctures) {
  EXPECT_THAT(refusal(small_box("PunctureTracker")),
              AllOf(HasSubstr("activate BowenYork or "), HasSubstr("Kerr or TwoPunctures")));
}

}  // namespace
}  // namespace nopal::test
