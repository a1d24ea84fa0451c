// Files as people save them, and files that include others.
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "core/test/params_fixture.hpp"

namespace nopal::params_test {
namespace {

class ParamsFiles : public testing::Test {
 protected:
  void SetUp() override {
    folder_ = testing::TempDir() + "nopal params XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    std::filesystem::create_directory(path("sub folder"));
  }
  void TearDown() override { std::filesystem::remove_all(folder_); }

  [[nodiscard]] std::string path(const std::string& name) const { return folder_ + "/" + name; }
  void write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

 private:
  std::string folder_;
};

std::string replaced(const std::string& text, char from, const std::string& to) {
  std::string result;
  for (const char c : text) result += c == from ? to : std::string(1, c);
  return result;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

TEST_F(ParamsFiles, EveryWayOfSavingGivesTheSameValues) {
  const std::string plain =
      "ActiveThorns = \"Bulb\n Timer\"\n# note\nHouse::x = -1e-3\nHouse::sides = \"south east\"\n";
  const std::u16string wide(plain.begin(), plain.end());
  const Strings variants{plain,
                         "\xEF\xBB\xBF" + plain,
                         replaced(plain, '\n', "\r\n"),
                         replaced(plain, '\n', "\r"),
                         replaced(plain, ' ', "\t"),
                         replaced(plain, ' ', "\u00A0"),
                         replaced(plain, ' ', "\xA0"),
                         replaced(plain, '#',
                                  "# Schr\xF6"
                                  "dinger"),
                         replaced(plain, '-', "\u2212"),
                         replaced(plain, '-', "\x96"),
                         replaced(plain, '"', "\u201D"),
                         replaced(plain, '"', "\x93"),
                         replaced(plain, 'e', "E"),
                         plain.substr(0, plain.size() - 1),
                         utf16(wide, false),
                         utf16(wide, true),
                         utf16(u"\uFEFF" + wide, false),
                         utf16(u"\uFEFF" + wide, true)};
  const std::string expected = read_good(plain).set.to_text();
  for (const auto& bytes : variants) {
    write("my run.par", bytes);
    const Result r = read_file(path("my run.par"));
    EXPECT_EQ(r.messages, Strings{}) << bytes;
    EXPECT_EQ(r.set.to_text(), expected);
    EXPECT_EQ(r.set.where("House", "x"), path("my run.par:4"));
    EXPECT_EQ(r.set.stem(), "my run");
  }
}

TEST_F(ParamsFiles, StringsBecomeUtf8) {
  EXPECT_EQ(read_good("House::label = \"\xE9\"").get<std::string>("label"), "\u00E9");
  EXPECT_EQ(read_good(utf16(u"House::label = \"\u03C8\U0001F335\"", true)).get<std::string>("label"),
            "\u03C8\U0001F335");
}

TEST_F(ParamsFiles, UnreadableFileIsOneProblem) {
  write("binary.par", std::string("\x89HDF\r\n\x1A\n\0\0\0\0", 12));
  for (const char* name : {"absent.par", "sub folder", "binary.par"}) {
    const Result r = read_file(path(name), {"n=1", "Timer::minutes=1"});
    EXPECT_TRUE(one_problem(r, {path(name), "cannot read"}));
    EXPECT_FALSE(r.set.complete());
  }
}

TEST_F(ParamsFiles, IncludeIsRelativeToTheIncludingFile) {
  write("main.par", "$n = 2\ninclude \"sub folder/b.par\"\n!DESC \"main\"\nHouse::x = $m");
  write("sub folder/b.par", "!DESC \"b\"\ninclude \"c.par\"\ninclude \"c.par\"");
  write("sub folder/c.par", "$m = 3 * $n\nHouse::label = $parfile");
  const Result r = read_file(path("main.par"));
  EXPECT_EQ(r.messages, Strings{});
  EXPECT_EQ(r.get<double>("x"), 6);
  EXPECT_EQ(r.get<std::string>("label"), "main");
  EXPECT_EQ(r.set.description(), "main");
  EXPECT_EQ(r.set.where("House", "label"), path("sub folder/c.par:2"));
}

TEST_F(ParamsFiles, IncludeCycle) {
  write("a.par", "include \"sub folder/b.par\"");
  write("sub folder/b.par", "\ninclude \"../a.par\"");
  EXPECT_TRUE(one_problem(read_file(path("a.par")), {"b.par:2: ", "cycle"}));
}

TEST_F(ParamsFiles, IncludeLimits) {
  for (int i = 0; i < 40; ++i) write(std::to_string(i), "include " + std::to_string(i + 1));
  EXPECT_TRUE(one_problem(read_file(path("0")), {"limit of 32"}));
  write("empty", "");
  write("many", repeated("include empty\n", 1001));
  EXPECT_TRUE(one_problem(read_file(path("many")), {"many:1001: ", "limit of 1000"}));
  write("large", repeated("#", 1 << 20));
  write("sum", repeated("include large\n", 5));
  EXPECT_TRUE(one_problem(read_file(path("sum")), {"limit of 4 MiB"}));
}

}  // namespace
}  // namespace nopal::params_test
