#include "tools/cli/testsuite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "core/base/errors.hpp"
#include "core/base/temporary_folder.hpp"
#include "core/base/text.hpp"
#include "core/io/compare_output.hpp"
#include "tools/cli/process.hpp"
#include "tools/cli/testsuite_case.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

/// Lines that say why a case failed; none if it passed.
using Faults = std::vector<std::string>;

/// Lets Open MPI (4 and 5) run as root and with more ranks than cores, and keeps its traffic on this machine.
/// The last five do the same for MPICH. Other MPI libraries ignore these.
std::vector<std::string> local_mpi_environment() {
  return {"OMPI_ALLOW_RUN_AS_ROOT=1",
          "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
          "OMPI_MCA_rmaps_base_oversubscribe=1",
          "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe",
          "OMPI_MCA_pml=ob1",
          "OMPI_MCA_btl=self,vader",
          "OMPI_MCA_oob_tcp_if_include=127.0.0.0/8",
          "HYDRA_IFACE=lo",
          "UCX_TLS=self,sm",
          "FI_PROVIDER=tcp",
          "FI_TCP_IFACE=lo",
          "MPIR_CVAR_CH4_PROGRESS_THROTTLE=1"};
}

std::vector<std::string> launcher_for(int ranks) {
  if (ranks == 1) return {};
  const char* chosen = std::getenv("NOPAL_MPIRUN");
  std::vector<std::string> words = split_words(chosen != nullptr ? chosen : "");
  if (words.empty()) words.emplace_back("mpirun");
  words.insert(words.end(), {"-n", std::to_string(ranks)});
  return words;
}

/// Replaces a case's reference by `output`. The old reference stays if a file is missing or holds a NaN.
Faults update_reference(const TestsuiteCase& test, const fs::path& output, const fs::path& staging) {
  Faults faults;
  for (const std::string& file : test.files) {
    fs::create_directories((staging / file).parent_path());
    if (fs::is_regular_file(output / file))
      fs::copy_file(output / file, staging / file, fs::copy_options::overwrite_existing);
    else
      faults.push_back(file + ": missing from the output");
  }
  if (faults.empty()) faults = compare_output(staging, output, test.tolerance);
  if (!faults.empty()) return faults;
  fs::remove_all(test.folder / "reference");
  fs::copy(staging, test.folder / "reference", fs::copy_options::recursive);
  return {};
}

Faults compare_with_reference(const TestsuiteCase& test, const fs::path& output) {
  const fs::path reference = test.folder / "reference";
  Faults faults = compare_output(reference, output, test.tolerance);
  for (const std::string& file : test.files)
    if (!fs::exists(reference / file))
      faults.push_back(file + ": listed in case.yaml but not in reference/; update the reference");
  return faults;
}

Faults run_case_on(int ranks, const TestsuiteCase& test, const TestsuiteOptions& options) {
  const TemporaryFolder scratch;
  const fs::path output = scratch.path() / "output", log = scratch.path() / "log";
  std::vector<std::string> command = launcher_for(ranks);
  command.insert(command.end(), {options.program.string(), "run", (test.folder / "test.par").string(),
                                 "Run::output_dir=" + output.string(), "Run::check_mode=yes"});

  Faults faults;
  if (const auto failure = run_process({command, local_mpi_environment(), log, options.timeout}))
    faults = {"the run " + *failure};
  else if (options.update)
    faults = update_reference(test, output, scratch.path() / "reference");
  else
    faults = compare_with_reference(test, output);
  if (faults.empty()) return {};

  for (std::string& fault : faults)
    fault = fmt::format("on {} rank{}: {}", ranks, ranks == 1 ? "" : "s", fault);
  faults.push_back("$ " + join(command, " "));
  std::ifstream printed(log);
  for (std::string line; std::getline(printed, line);) faults.push_back("| " + line);
  return faults;
}

Faults run_case(const TestsuiteCase& test, const TestsuiteOptions& options) {
  if (options.update) return run_case_on(1, test, options);
  for (const int ranks : options.ranks)
    if (Faults faults = run_case_on(ranks, test, options); !faults.empty()) return faults;
  return {};
}

std::vector<std::string> thorns_lacking(const TestsuiteCase& test, const std::vector<std::string>& compiled) {
  std::vector<std::string> lacking = test.thorns;
  std::erase_if(lacking, [&](const std::string& thorn) {
    return std::ranges::any_of(compiled,
                               [&](const auto& other) { return equal_ignoring_case(thorn, other); });
  });
  return lacking;
}

}  // namespace

int run_testsuites(const TestsuiteOptions& options) {
  if (options.ranks.empty() || std::ranges::min(options.ranks) < 1)
    throw InputError("the testsuites need one or more numbers of ranks, each at least 1");

  int passed = 0, failed = 0, skipped = 0;
  for (const TestsuiteCase& test : read_testsuite_cases(options.folder, options.names)) {
    if (const auto lacking = thorns_lacking(test, options.compiled_thorns); !lacking.empty()) {
      ++skipped;
      fmt::print("skipped {}: this build lacks {}\n", test.name, join(lacking, ", "));
    } else if (const Faults faults = run_case(test, options); !faults.empty()) {
      ++failed;
      fmt::print("FAILED  {}: {}\n  {}\n", test.name, test.about, join(faults, "\n  "));
    } else {
      ++passed;
      fmt::print("{} {}: {}\n", options.update ? "updated" : "passed ", test.name, test.about);
    }
    std::fflush(stdout);
  }
  fmt::print("{} passed, {} failed, {} skipped\n", passed, failed, skipped);
  return failed == 0 ? exit_done : exit_differs;
}

}  // namespace nopal
