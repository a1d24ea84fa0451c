#include "core/io/compare_output.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <fstream>

#include "core/base/temporary_folder.hpp"

namespace nopal {
namespace {

using testing::HasSubstr;

class CompareOutput : public testing::Test {
 protected:
  /// The messages about one pair of files, a line each.
  static std::string differences(const std::string& name, const std::string& expected,
                                 const std::string& found, Tolerance tolerance = {1e-6, 1e-3}) {
    const TemporaryFolder reference, output;
    std::ofstream(reference.path() / name) << expected;
    std::ofstream(output.path() / name) << found;
    std::string text;
    for (const auto& message : compare_output(reference.path(), output.path(), tolerance))
      text += message + "\n";
    return text;
  }
};

TEST_F(CompareOutput, IgnoresCommentsSpacingAndNotation) {
  EXPECT_EQ(differences("a.asc", "# one\n0 1.5\n\n1 -0 # end\n", "#two\n0.0\t+15e-1\r\n  1 0", {0, 0}), "");
}

TEST_F(CompareOutput, AddsTheAbsoluteAndRelativeTolerance) {
  EXPECT_EQ(differences("a.asc", "0 0 -8", "0 0.5 -10.5", {0.5, 0.25}), "");
  EXPECT_THAT(differences("a.asc", "0 0 -8", "0 0.51 -8", {0.5, 0.25}), HasSubstr("column 2"));
  EXPECT_THAT(differences("a.asc", "0 0 -8", "0 0 -10.51", {0.5, 0.25}), HasSubstr("column 3"));
}

TEST_F(CompareOutput, DescribesTheFirstDifferenceOfAFile) {
  EXPECT_EQ(differences("mp_l2_m2_r30.00.asc", "0 1 2\n0.5 3 4\n1 5 6", "0 1 2\n0.5 3 4.25\n1 9 9"),
            "mp_l2_m2_r30.00.asc: column 3 at time 0.5 (row 2): 4.25, but the reference has 4; off by 0.25, "
            "tolerance 1e-06 absolute + 0.001 relative\n");
}

TEST_F(CompareOutput, FindsTheTimeInEachLayout) {
  const std::string expected = "1 2 3 4 5 6 7 8 9 10", found = "1 2 3 4 5 6 7 8 9 11";
  EXPECT_THAT(differences("tracker-pt_loc..asc", expected, found), HasSubstr("at time 9 "));
  EXPECT_THAT(differences("u.norm2.asc", expected, found), HasSubstr("at time 2 "));
  EXPECT_THAT(differences("BH_diagnostics.ah1.gp", expected, found), HasSubstr("at time 2 "));
  EXPECT_THAT(differences("field-centre.asc", expected, found), HasSubstr("at time 1 "));
  EXPECT_THAT(differences("short..asc", "1 2", "1 3"), HasSubstr("column 2 at row 1"));
}

TEST_F(CompareOutput, ReportsMissingAndExtraRowsAndColumns) {
  EXPECT_THAT(differences("a.asc", "0 1\n2 1", "0 1"), HasSubstr("the first missing one is at time 2"));
  EXPECT_THAT(differences("a.asc", "0 1", "0 1\n3 1"), HasSubstr("the first extra one is at time 3"));
  EXPECT_THAT(differences("a.asc", "0 1", ""), HasSubstr("0 rows, but the reference has 1"));
  EXPECT_THAT(differences("a.asc", "0 1 2", "0 1"), HasSubstr("2 columns at time 0"));
  EXPECT_THAT(differences("a.asc", "0 1 2", "0 1 2 3"), HasSubstr("4 columns at time 0"));
}

TEST_F(CompareOutput, NoToleranceCoversWhatIsNotAFiniteNumber) {
  for (const auto& [expected, found] : {std::pair{"0 1", "0 nan"},
                                        {"0 nan", "0 1"},
                                        {"0 -nan", "0 -nan"},
                                        {"0 inf", "0 1"},
                                        {"0 1", "0 inf"},
                                        {"0 1", "0 1x"}})
    EXPECT_THAT(differences("a.asc", expected, found, {1e9, 1e9}), HasSubstr("column 2"))
        << expected << found;
}

TEST_F(CompareOutput, ComparesTheNumbersOfMetadataByKey) {
  const std::string expected = "[metadata]\nhost = here\nmass = 1\nspin = 0.5\n";
  EXPECT_EQ(differences("a.bbh", expected, "[metadata]\nspin=0.5001\nmass = 1 # M\nhost = there"), "");
  EXPECT_THAT(differences("a.bbh", expected, "mass = 1\nspin = 0.6"),
              HasSubstr("spin: 0.6, but the reference has 0.5"));
  EXPECT_THAT(differences("a.bbh", expected, "mass = nan\nspin = 0.5"), HasSubstr("mass: nan"));
  EXPECT_THAT(differences("a.bbh", expected, "mass = 1"), HasSubstr("spin is missing"));
  EXPECT_THAT(differences("a.bbh", expected, expected + "kick = 2"), HasSubstr("kick = 2 is not in"));
}

TEST_F(CompareOutput, ReportsEachMissingFileButNoExtraOne) {
  const TemporaryFolder reference, output;
  std::filesystem::create_directory(reference.path() / "sub");
  for (const auto& file :
       {reference.path() / "a.asc", reference.path() / "sub/b.asc", output.path() / "c.asc"})
    std::ofstream(file) << "0 1";
  const std::vector<std::string> expected{"a.asc: missing from the output",
                                          "sub/b.asc: missing from the output"};
  EXPECT_EQ(compare_output(reference.path(), output.path(), {0, 0}), expected);
}

TEST_F(CompareOutput, AnEmptyOrAbsentReferenceDiffers) {
  const TemporaryFolder folder;
  for (const auto& reference : {folder.path(), folder.path() / "absent"})
    EXPECT_EQ(compare_output(reference, folder.path(), {0, 0}),
              std::vector{reference.string() + ": there are no reference files"});
}

}  // namespace
}  // namespace nopal
