#include "tools/cli/testsuite.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "core/base/errors.hpp"
#include "core/base/temporary_folder.hpp"

namespace nopal {
namespace {

using testing::HasSubstr;

/// The program is a script that runs a case's test.par as shell commands in the output folder, and the
/// launcher is one that passes the number of ranks on in RANKS.
class Testsuite : public testing::Test {
 protected:
  Testsuite() {
    options.folder = scratch.path() / "test suites";
    options.program = script("program", R"([ "$1 $4" = "run Run::check_mode=yes" ] || exit 9
                                           mkdir "${3#*=}" && cd "${3#*=}" && echo chatter && . "$2")");
    options.compiled_thorns = {"Wave"};
    if (const char* chosen = std::getenv("NOPAL_MPIRUN")) users_launcher = chosen;
    const std::string launcher = script("launcher", R"(export RANKS=$3; shift 3; exec "$@")");
    setenv("NOPAL_MPIRUN", (launcher + " --option").c_str(), 1);
  }
  ~Testsuite() override { setenv("NOPAL_MPIRUN", users_launcher.c_str(), 1); }

  std::filesystem::path script(const std::string& name, const std::string& text) {
    std::filesystem::path path = scratch.path() / name;
    std::ofstream(path) << "#!/bin/sh\n" << text << "\n";
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return path;
  }

  void add_case(const std::string& name, const std::string& commands,
                const std::string& lists = "thorns: [wave]\nfiles: [u.asc]") {
    std::filesystem::create_directories(options.folder / name / "reference");
    std::ofstream(options.folder / name / "test.par") << commands << "\n";
    std::ofstream(options.folder / name / "case.yaml") << "about: A wave\nabsolute: 0.1\nrelative: 0\n"
                                                       << lists;
    std::ofstream(options.folder / name / "reference/u.asc") << "0 1\n";
  }

  /// What the command prints, followed by its status or its complaint.
  std::string run() {
    testing::internal::CaptureStdout();
    std::string end;
    try {
      end = "status " + std::to_string(run_testsuites(options));
    } catch (const InputError& error) {
      end = std::string("bad input: ") + error.what();
    }
    return testing::internal::GetCapturedStdout() + end;
  }

  TemporaryFolder scratch;
  TestsuiteOptions options;
  std::string users_launcher;
};

TEST_F(Testsuite, PassesQuietlyAndSkipsCasesThatNeedOtherThorns) {
  add_case("good", "echo 0 1.05 > u.asc");
  add_case("other", "exit 3", "thorns: [Wave, Heat]\nfiles: [u.asc]");
  EXPECT_EQ(
      run(),
      "passed  good: A wave\nskipped other: this build lacks Heat\n1 passed, 0 failed, 1 skipped\nstatus 0");
}

TEST_F(Testsuite, ShowsADifferenceThatOnlyTwoRanksMake) {
  add_case("ranks", "echo 0 ${RANKS:-1} > u.asc");
  const std::string printed = run();
  EXPECT_THAT(printed, HasSubstr("on 2 ranks: u.asc: column 2 at time 0"));
  EXPECT_THAT(printed, HasSubstr("| chatter\n0 passed, 1 failed, 0 skipped\nstatus 1"));
  options.ranks = {1};
  EXPECT_THAT(run(), HasSubstr("status 0"));
}

TEST_F(Testsuite, FailsRunsThatFailThoughTheirOutputAgrees) {
  add_case("exits", "echo 0 1 > u.asc; echo broken >&2; exit 3");
  add_case("killed", "echo 0 1 > u.asc; kill -KILL $$");
  const std::string printed = run();
  for (const char* part : {"exited with status 3", "| broken", "died of signal 9", "0 passed, 2 failed"})
    EXPECT_THAT(printed, HasSubstr(part));
  options.program = scratch.path() / "absent";
  EXPECT_THAT(run(), HasSubstr("could not start"));
}

TEST_F(Testsuite, EndsARunThatHangs) {
  add_case("hangs", "exec sleep 1000");
  options.timeout = std::chrono::seconds(0);
  EXPECT_THAT(run(), HasSubstr("did not finish in 0 s"));
}

TEST_F(Testsuite, UpdateReplacesTheReferenceByTheListedFilesOfOneRank) {
  add_case("new", "echo 0 5${RANKS:-} > v.asc; echo 0 6 > w.asc", "thorns: []\nfiles: [v.asc]");
  EXPECT_THAT(run(), HasSubstr("v.asc: listed in case.yaml but not in reference/"));
  options.update = true;
  EXPECT_THAT(run(), HasSubstr("updated new"));
  EXPECT_FALSE(std::filesystem::exists(options.folder / "new/reference/w.asc"));
  options.update = false;
  options.ranks = {1};
  EXPECT_THAT(run(), HasSubstr("1 passed, 0 failed"));
}

TEST_F(Testsuite, UpdateKeepsTheReferenceWhenTheOutputIsUnfit) {
  options.update = true;
  for (const char* commands : {"true", "echo 0 nan > u.asc", "echo 0 7 > u.asc; exit 3"}) {
    add_case("unfit", commands);
    EXPECT_THAT(run(), HasSubstr("status 1")) << commands;
    std::string line;
    std::getline(std::ifstream(options.folder / "unfit/reference/u.asc"), line);
    EXPECT_EQ(line, "0 1") << commands;
  }
}

TEST_F(Testsuite, RunsOnlyTheNamedCasesAndSuggestsAName) {
  EXPECT_THAT(run(), HasSubstr("bad input: there are no testsuites in"));
  add_case("good", "echo 0 1 > u.asc");
  add_case("wrong", "exit 3");
  options.names = {"good"};
  EXPECT_THAT(run(), HasSubstr("1 passed, 0 failed, 0 skipped"));
  options.names = {"godo"};
  EXPECT_EQ(run(), "bad input: there is no testsuite 'godo'; did you mean good?");
  options.ranks = {0};
  EXPECT_THAT(run(), HasSubstr("each at least 1"));
}

TEST_F(Testsuite, ListsEveryFaultOfTheCases) {
  add_case("keys", "true", "thorn: [Wave]\nfiles: [../u.asc]");
  add_case("syntax", "true", "files: [u.asc");
  const std::string printed = run();
  for (const char* part : {"'thorns' is missing", "case.yaml:4: unknown key 'thorn'; did you mean thorns?",
                           "case.yaml:5: 'files' must be a list", "syntax/case.yaml:"})
    EXPECT_THAT(printed, HasSubstr(part));
}

}  // namespace
}  // namespace nopal
