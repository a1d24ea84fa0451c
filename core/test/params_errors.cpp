// Each fault gives one message that says where it is and what to do.
#include "core/test/params_fixture.hpp"

namespace nopal::params_test {
namespace {

TEST(ParamsErrors, Names) {
  expect_one_problem_each({
      {"\nHouse::hieght = 1", {"a.par:2: ", "House::hieght", "did you mean House::height?"}},
      {"Huose::x = 1", {"unknown thorn Huose", "did you mean House?"}},
      {"House::minutes = 1", {"did you mean Timer::minutes?"}},
      {"House::qqqqqqqq = 1", {"has x, height"}},
      {"$width = 1\nHouse::x = $widht", {"a.par:2: ", "did you mean $width?"}},
      {"$M = 1\n$m = 2", {"differ only in case"}},
      {"House::x = sqr(2)", {"did you mean sqrt?"}},
      {"House::x = $ENV{NOPAL_TEST_UNSET}", {"NOPAL_TEST_UNSET is not set"}},
  });
}

TEST(ParamsErrors, Values) {
  expect_one_problem_each({
      {"House::height = 0", {"House::height", "(0, inf)", "not 0"}},
      {"House::rooms = 1/2", {"an integer", "0.5"}},
      {"House::rooms = 2**31", {"2147483647"}},
      {"House::doors = 3", {"one of 2, 4, 6"}},
      {"House::heated = ture", {"yes, no, true or false"}},
      {"House::roof = gabeld", {"flat, Gabled", "did you mean Gabled?"}},
      {"House::sides = \"nort east soth\"", {"did you mean North?", "did you mean south?"}},
      {"House::x = 1/0", {"1 / 0 is not a finite"}},
      {"House::x = sqrt(-1)", {"sqrt(-1) is not a finite"}},
      {"House::x = 1e999", {"1e999", "finite"}},
      {"House::x = nan", {"finite"}},
      {"House::x = 2*pi", {"$pi"}},
      {"House::x = sqrt(1, 2)", {"one argument"}},
      {"House::x = [1]", {"not an array"}},
      {"House::x[0] = 1", {"takes no index"}},
      {"House::size = [1, 2]", {"3 elements"}},
      {"House::size[3] = 1", {"0 to 2"}},
      {"House::size[0.5] = 1", {"whole number"}},
      {"House::size = House::size + [1, 2]", {"3 and 2"}},
      {"House::widths = [1, -1]", {"element 1", "(0, inf)"}},
      {"House::widths[1] = 1", {"a.par:1: ", "element 0", "(0, inf)"}},
      {"$t = [1, 2]\nHouse::x = $t[2]", {"0 to 1"}},
  });
}

TEST(ParamsErrors, TwoValuesNameBothPlaces) {
  expect_one_problem_each({
      {"House::x = 1\nHouse::x = 2", {"a.par:2: ", "2 here", "1 at a.par:1"}},
      {"House::size = 1\nHouse::size[2] = 2", {"a.par:2: ", "element 2", "a.par:1"}},
      {"House::size[2] = 1\nHouse::size[2] = 2", {"a.par:2: ", "a.par:1"}},
      {"House::marks[0] = 1\nHouse::marks = []", {"a.par:2: ", "a.par:1"}},
      {"ActiveThorns = GasOven\nOven::heat = 1\nGasOven::heat = 2", {"a.par:3: ", "a.par:2"}},
  });
}

TEST(ParamsErrors, SyntaxRecoversAtTheNextStatement) {
  for (const std::string line :
       {"House::label = \"open", "House::size = [1, 2,", "House::x = (1", "House::x =", "House::x = 1 +",
        "House::x 1", "House:x = 1", "House::x = 1;", "// note", "!DESK", "House::label = /tmp/a",
        "House::sides = south east", "House::label = 'a'"}) {
    const Result r = read("\n" + line + "\nHouse::roof = \"gabled\"\n");
    EXPECT_TRUE(one_problem(r, {"a.par:2: "})) << line;
    EXPECT_EQ(r.get<std::string>("roof"), "Gabled") << line;
  }
}

TEST(ParamsErrors, Activation) {
  expect_one_problem_each({
      {"ActiveThorns = \"Bulb\n Timr\"\nTimer::minutes = 1", {"a.par:2: ", "did you mean Timer?"}},
      {"ActiveThorns = \"Spaceship\"\nSpaceship::fuel = 1", {"the thorns are Bulb, Cake"}},
      {"Timer::minutes = 1\nTimer::minutes = 1", {"a.par:1: ", "add Timer to ActiveThorns"}},
      {"Light::power = 1", {"not active"}},
      {"GasOven::flow = -1", {"(0, inf)"}},
      {"ActiveThorns = \"GasOven WoodOven\"", {"GasOven and WoodOven both implement Oven"}},
      {"ActiveThorns = Oven\nTimer::minutes = 1", {"add GasOven or WoodOven"}},
      {"ActiveThorns = Light", {"add Candle or Bulb"}},
      {"$t = [WoodOven, GasOven]\nActiveThorns = $t[floor(Oven::warm_up / 60)]", {"depends on ActiveThorns"}},
      {"ActiveThorns = Shed", {"Shed requires Garden"}},
  });
  EXPECT_FALSE(read("ActiveThorns = Oven").set.complete());
}

TEST(ParamsErrors, NoFollowOnErrors) {
  const std::string cake = "ActiveThorns = \"Cake GasOven\"\nCake::tin = 1\n";
  expect_one_problem_each({
      {"$a = 1/0\n$b = $a\nHouse::height = $b\nHouse::x = 1/House::height", {"a.par:1: "}},
      {"House::x = $a\nHouse::height = $a", {"a.par:1: "}},
      {"a = 1\nHouse::x = $a", {"$name = value"}},
      {"ActiveThorn = \"Timer\"\nTimer::minutes = 1", {"did you mean ActiveThorns?"}},
      {"ActiveThorns = \"$oven Oven\"\nTimer::minutes = 1", {"$oven"}},
      {"ActiveThorns = \"GasOvn Oven\"\nTimer::minutes = 1", {"did you mean GasOven?"}},
      {cake, {"a.par: Cake::sugar", "must be given", "(0, inf)"}},
      {cake + "Cake::suger = 1\nHouse::x = Cake::sugar", {"did you mean Cake::sugar?"}},
      {cake + "Cake::sugar = -1", {"not -1"}},
      {cake + "Cake:sugar = 1", {"a.par:3: "}},
      {cake + "include \"absent.par\"\nHouse::x = $a\nBulb::power = 1", {"cannot read absent.par"}},
      {"ActiveThorns = \"Cake GasOven\"\nCake::sugar = 1\nCake::tin[0] = 1", {"element 1", "no default"}},
  });
  EXPECT_FALSE(read(cake).set.complete());
}

TEST(ParamsErrors, AllAtOnceAndTheDefaultsStandIn) {
  const Result r =
      read("House::height = -1\nHouse::rooms = (\nHouse::rof = flat\nHouse::x = 2", {"House::doors=5"});
  EXPECT_EQ(r.messages.size(), 4U);
  EXPECT_TRUE(r.set.complete());
  for (const char* name : {"height", "rooms", "roof", "doors"})
    EXPECT_TRUE(r.set.was_rejected("House", name)) << name;
  EXPECT_FALSE(r.set.was_rejected("House", "x"));
  EXPECT_EQ(r.get<double>("height"), 2.5);
  EXPECT_EQ(r.set.where("House", "height"), "a.par:1");
}

TEST(ParamsErrors, Overrides) {
  const std::vector<std::pair<Strings, std::string>> cases{
      {{"cels=2"}, "did you mean cells?"},
      {{"height=2"}, "did you mean House::height?"},
      {{"House::x"}, "Thorn::name=value"},
      {{"House::x="}, "expected a value"},
      {{"House::x=1,5"}, "decimal comma"},
      {{"cells=1/0"}, "finite"},
      {{"cells=1", "cells=2"}, "two different values"},
      {{"House::x=1", "House::x=2"}, "two different values"},
      {{"House::x=House::x+1"}, "depends on itself"},
      {{"Timer::minutes=1"}, "not active"},
      {{"ActiveThorns=Bulp"}, "did you mean Bulb?"}};
  for (const auto& [overrides, part] : cases)
    EXPECT_TRUE(one_problem(read("$cells = 1\nHouse::rooms = $cells", overrides), {"command line: ", part}));
}

TEST(ParamsErrors, HabitsOfOtherProgramsAreNamed) {
  expect_one_problem_each({
      {"House::x = 1,5", {"decimal comma", "write 1.5"}},
      {"House::x = \"1,5\"", {"decimal comma"}},
      {"House::x = 2 * (0,5)", {"decimal comma"}},
      {"House::size = [1,5]", {"decimal comma"}},
      {"House::size = [0, 0, 0,6]", {"write 0.6"}},
      {"House::widths = [20,5, 30,5]", {"write 20.5"}},
      {"House::marks = [1, -2,5]", {"write 2.5"}},
      {"House::x = @WALLTIME_HOURS@", {"@WALLTIME_HOURS@", "SimFactory"}},
      {"House::label = \"out/@SIMULATION_NAME@\"", {"@SIMULATION_NAME@", "SimFactory"}},
      {"House::label = \"a\u201D", {"typographic"}},
      {"House::label = \u2018a\u2019", {"typographic"}},
      {"House::x = 2 \u00D7 3", {"U+00D7"}},
  });
}

TEST(ParamsErrors, UnevenCommasThatCannotBeDecimalOnesAreNone) {
  for (const char* list : {"[1,2,3,\n 4]", "[1.0, 2,3, 4]", "[1, min(2,5), 3, 4]", "[1,2,3,4, ]"})
    EXPECT_EQ(read_good(std::string("House::marks = ") + list).get<Reals>("marks"), (Reals{1, 2, 3, 4}));
  EXPECT_EQ(read_good("House::size = [-1,0, 2]").get<Triple>("size"), (Triple{-1, 0, 2}));
  EXPECT_EQ(read_good("House::floors = [8,4, 2]").get<std::vector<int>>("floors"), (std::vector{8, 4, 2}));
}

TEST(ParamsErrors, Limits) {
  expect_one_problem_each({
      {repeated("# padding\n", 420000), {"limit of 4 MiB"}},
      {"House::x = " + repeated("(", 5000) + "1", {"limit of 200"}},
      {"House::x = " + repeated("-", 5000) + "1", {"limit of 200"}},
      {"House::marks = [" + repeated("1, ", 10001) + "]", {"limit of 10000"}},
      {"House::marks[1e9] = 1", {"9999", "limit"}},
      {"$s = \"ab\"\n" + repeated("$s = \"$s$s\"\n", 60), {"limit of 1 MiB"}},
      {"$s = \"a\"\n" + repeated("$s = \"$s$s\"\n", 20) + repeated("$t = $s\n", 300), {"limit of 256 MiB"}},
  });
  const Result many = read(repeated("?\n", 5000));
  EXPECT_EQ(many.messages.size(), 1001U);
  EXPECT_FALSE(many.set.complete());
  EXPECT_EQ(read_good("House::x = 0" + repeated("+1", 20000)).get<double>("x"), 20000);
}

}  // namespace
}  // namespace nopal::params_test
