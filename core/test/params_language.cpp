// What a correct parameter file can say.
#include <cstdlib>
#include <numbers>
#include <stdexcept>

#include "core/test/params_fixture.hpp"

namespace nopal::params_test {
namespace {

TEST(ParamsLanguage, DefaultsStandUntilSet) {
  const Result r = read_good("# a comment\n\nhouse::HEIGHT = 4 # another\n");
  EXPECT_EQ(r.get<double>("height"), 4);
  EXPECT_TRUE(r.set.was_set("House", "height"));
  EXPECT_EQ(r.set.where("House", "height"), "a.par:3");
  EXPECT_EQ(r.get<int>("rooms"), 3);
  EXPECT_FALSE(r.set.was_set("House", "rooms"));
  EXPECT_EQ(r.set.where("House", "rooms"), "a.par");
}

TEST(ParamsLanguage, Arithmetic) {
  const std::vector<std::pair<std::string, double>> cases{{"+1", 1},
                                                          {".5", 0.5},
                                                          {"1.", 1},
                                                          {"1.0d0", 1},
                                                          {"2.5D-1", 0.25},
                                                          {"1e+2", 100},
                                                          {"\"-3.5\"", -3.5},
                                                          {"1/2", 0.5},
                                                          {"2**6 / $n", 4},
                                                          {"-2**2", -4},
                                                          {"2**3**2", 512},
                                                          {"2^-1", 0.5},
                                                          {"7 - 2 - 1", 4},
                                                          {"7 % 4", 3},
                                                          {"(1 + 2) * 3", 9},
                                                          {"SQRT(${N})", 4},
                                                          {"max(1, 5, 2)", 5},
                                                          {"int(-2.7)", -2},
                                                          {"1 +\n 2", 3},
                                                          {"\n 2", 2},
                                                          {"1 \\\n + 2", 3},
                                                          {"$pi", std::numbers::pi},
                                                          {"House::size[2]", 3},
                                                          {"2 * House::height", 5}};
  for (const auto& [text, value] : cases)
    EXPECT_EQ(read_good("$n = 16\nHouse::x = " + text).get<double>("x"), value) << text;
}

TEST(ParamsLanguage, BooleansAndChoices) {
  for (const std::string word : {"yes", "TRUE", "\"Yes\""})
    EXPECT_TRUE(read_good("House::heated = " + word).get<bool>("heated"));
  for (const std::string word : {"no", "\"false\""})
    EXPECT_FALSE(read_good("House::heated = " + word).get<bool>("heated"));
  EXPECT_EQ(read_good("House::roof = gabled").get<std::string>("roof"), "Gabled");
  EXPECT_EQ(read_good("House::roof = 2nd").get<std::string>("roof"), "2nd");
  EXPECT_EQ(read_good("House::doors = 8/2").get<int>("doors"), 4);
  EXPECT_EQ(read_good("House::sides = \" north  EAST\"").get<Strings>("sides"), (Strings{"North", "east"}));
  EXPECT_EQ(read_good("House::sides = [south, east]").get<Strings>("sides"), (Strings{"south", "east"}));
}

TEST(ParamsLanguage, Strings) {
  setenv("NOPAL_TEST_SIZE", "12", 1);
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("$parfile/n$n-${n}x")", "a/n16-16x"},
      {R"("$ENV{NOPAL_TEST_SIZE} ${House::rooms}")", "12 3"},
      {R"("$t[1] $t[$i] ${n}[0]")", "0.5 2 16[0]"},
      {R"("run #3" # the 5" one)", "run #3"},
      {"\"a # say \"b\" $unknown\n c\"", "a \n c"},
      {"\"a\n b # c\"", "a\n b "},
      {R"("\$n \" \\ \theta 5$ me@host")", R"($n " \ \theta 5$ me@host)"},
      {R"($parfile + "/out")", "a/out"},
      {"$n", "16"}};
  for (const auto& [text, value] : cases)
    EXPECT_EQ(read_good("$n = 16\n$i = 0\n$t = [2, .5]\nHouse::label = " + text).get<std::string>("label"),
              value);
  EXPECT_EQ(read_good("House::rooms = $ENV{NOPAL_TEST_SIZE} + 1").get<int>("rooms"), 13);
}

TEST(ParamsLanguage, FixedArrays) {
  EXPECT_EQ(read_good("House::size = 4").get<Triple>("size"), (Triple{4, 4, 4}));
  EXPECT_EQ(read_good("House::size [1] = 9").get<Triple>("size"), (Triple{1, 9, 3}));
  EXPECT_EQ(read_good("House::size = [4, # x\n 5,\n 6,\n]").get<Triple>("size"), (Triple{4, 5, 6}));
  EXPECT_EQ(read_good("House::marks = -2 * House::size").get<Reals>("marks"), (Reals{-2, -4, -6}));
  EXPECT_EQ(read_good("House::lit[1] = yes").get<std::vector<bool>>("lit"), (std::vector<bool>{true, true}));
}

TEST(ParamsLanguage, Lists) {
  EXPECT_EQ(read_good("House::marks = 4").get<Reals>("marks"), Reals{4});
  EXPECT_EQ(read_good("House::marks[2] = 4").get<Reals>("marks"), (Reals{0, 0, 4}));
  EXPECT_EQ(read_good("House::marks = [1,5]\nHouse::marks[2] = 4").get<Reals>("marks"), (Reals{1, 5, 4}));
  EXPECT_EQ(read_good("House::widths[1] = 2\nHouse::widths[0] = 1").get<Reals>("widths"), (Reals{1, 2}));
  EXPECT_EQ(read_good("House::floors[1] = 8").get<std::vector<int>>("floors"), (std::vector<int>{7, 8}));
  EXPECT_TRUE(read_good("House::floors = []").get<std::vector<int>>("floors").empty());
}

TEST(ParamsLanguage, TableOfResolutions) {
  const std::string text = "$level = 0\n$dx = [4, 2, 1]\nHouse::x = $dx[$level]";
  EXPECT_EQ(read_good(text).get<double>("x"), 4);
  EXPECT_EQ(read_good(text, {"level=2"}).get<double>("x"), 1);
}

TEST(ParamsLanguage, TheSameValueTwiceIsFine) {
  const Result r = read_good("House::size = 2\nHouse::size[1] = 4/2\nHouse::size = [2, 2, 2]");
  EXPECT_EQ(r.set.where("House", "size"), "a.par:1");
}

TEST(ParamsLanguage, Description) {
  EXPECT_EQ(read_good("!DESC \"Run #2, q = $q, $M_1$\"\n$q = 3").set.description(), "Run #2, q = 3, $M_1$");
  EXPECT_EQ(read_good("!desc  Bare words \n").set.description(), "Bare words");
}

TEST(ParamsLanguage, ComputedDefaultIsWrittenOut) {
  Result r = read_good("");
  r.set.set_string("House", "label", "out");
  EXPECT_FALSE(r.set.was_set("House", "label"));
  EXPECT_EQ(r.set.value_text("House", "label"), "\"out\"");
  EXPECT_EQ(read_good(r.set.to_text()).get<std::string>("label"), "out");
}

TEST(ParamsLanguage, MisuseByTheProgramThrows) {
  const Result r = read_good("");
  EXPECT_THROW((void)r.get<int>("height"), std::logic_error);
  EXPECT_THROW((void)r.get<double>("size"), std::logic_error);
  EXPECT_THROW((void)r.get<Triple>("marks"), std::logic_error);
  EXPECT_THROW((void)r.get<double>("absent"), std::logic_error);
  EXPECT_THROW((void)r.set.get<double>("Cake", "sugar"), std::logic_error);
}

TEST(ParamsActivation, ClosesOverWhatThornsBring) {
  const Result r =
      read_good("$oven = gasoven\nActiveThorns = \"bulb # Candle\n $oven\"\nACTIVETHORNS = Bulb");
  EXPECT_EQ(r.set.active_thorns(), (Strings{"Bulb", "GasOven", "House", "Oven", "Timer"}));
}

TEST(ParamsActivation, PrefixMeansTheActiveImplementationWhereverItIsListed) {
  const Result r = read_good(
      "House::x = Oven::warm_up\nLight::power = 40\nWoodOven::heat = 300\nActiveThorns = \"WoodOven Bulb\"");
  EXPECT_EQ(r.get<double>("x"), 60);
  EXPECT_EQ(r.set.get<double>("Bulb", "power"), 40);
  EXPECT_EQ(r.set.get<double>("Candle", "power"), 1);
  EXPECT_EQ(r.set.get<double>("Oven", "heat"), 300);
}

TEST(ParamsActivation, OneFileServesBothImplementations) {
  const std::string text =
      "$oven = GasOven\nActiveThorns = \"$oven\"\nGasOven::flow = 2\nWoodOven::warm_up = 9";
  EXPECT_EQ(read_good(text).set.get<double>("GasOven", "warm_up"), 5);
  const Result wood = read_good(text, {"oven=WoodOven"});
  EXPECT_EQ(wood.set.get<double>("WoodOven", "warm_up"), 9);
  EXPECT_EQ(wood.set.to_text().find("GasOven"), std::string::npos);
}

TEST(ParamsOverrides, ReplaceTheFileAndHoldInItsExpressions) {
  const Result r =
      read_good("$n = 2\nHouse::height = -1\nHouse::x = 10 * House::height", {"house::height=1/$n"});
  EXPECT_EQ(r.get<double>("x"), 5);
  EXPECT_EQ(r.set.where("House", "height"), "command line");
}

TEST(ParamsOverrides, ElementsAndThorns) {
  const Result r = read_good("House::size = 7\nHouse::x = House::size[1]\nBulb::power = 9",
                             {"House::size[1]=-House::size[0]", "ActiveThorns=Bulb Timer", "House::floors="});
  EXPECT_EQ(r.get<Triple>("size"), (Triple{7, -7, 7}));
  EXPECT_EQ(r.get<double>("x"), -7);
  EXPECT_EQ(r.set.active_thorns(), (Strings{"Bulb", "House", "Timer"}));
  EXPECT_TRUE(r.get<std::vector<int>>("floors").empty());
}

TEST(ParamsOverrides, BareStrings) {
  for (const std::string text : {"/tmp/a b/c-1", "", "$n #1=2", "007", "1-2", "[x]"}) {
    EXPECT_EQ(read_good("", {"House::label=" + text}).get<std::string>("label"), text);
    EXPECT_EQ(read_good("$s = \"a\"\nHouse::label = $s", {"s=" + text}).get<std::string>("label"), text);
  }
  const Result r =
      read_good("$tag = 1\nHouse::notes = $tag", {"House::sides=south east", "House::roof=1+log",
                                                  "House::heated=yes", "House::label=\"a b\"", "tag=run-1"});
  EXPECT_EQ(r.get<Strings>("sides"), (Strings{"south", "east"}));
  EXPECT_EQ(r.get<std::string>("roof"), "1+log");
  EXPECT_TRUE(r.get<bool>("heated"));
  EXPECT_EQ(r.get<std::string>("label"), "a b");
  EXPECT_EQ(r.get<Strings>("notes"), Strings{"run-1"});
}

}  // namespace
}  // namespace nopal::params_test
