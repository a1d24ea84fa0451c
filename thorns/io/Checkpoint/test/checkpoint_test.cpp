#include "checkpoint_file.hpp"
#include "core/io/hdf5.hpp"
#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

using namespace checkpoint;

/// A thorn that does nothing for checkpoints but declare its state.
const std::vector<ThornDefinition> newcomer{
    make_thorn("{name: Newcomer, about: a, state: {count: {type: real, about: a}, list: {type: reals, about: "
               "a}, places: {type: points, about: a}}}",
               {})};
const std::string noisy =
    small_box("CCZ4 Gauge ExactSolutions Checkpoint Newcomer") + "ExactSolutions::solution = noise";

TEST(Checkpoint, HoldsTheFieldsAndAnyDeclaredStateToTheLastBit) {
  TestRun first(noisy, {}, newcomer), second(noisy, {}, newcomer);
  auto& state = first.start().evolve().sim().schedule().state();
  state.at("Newcomer::count") = 0.1 + 0.2;
  state.at("Newcomer::list") = std::vector{5e-324, -1.7e308, std::numeric_limits<double>::infinity()};
  state.at("Newcomer::places") = std::vector<Point>{{1.0 / 3, -0.0, 2}, {4, 5, 6}};
  const auto path = first.sim().output().path() / "saved.h5";
  write_checkpoint(first.sim(), path, /*most_copied_bytes=*/0);

  const Header header = read_header(path);
  read_fields(second.sim(), path, header);
  restore_state(header, second.sim());
  EXPECT_EQ(second.sim().tick(), 1);
  EXPECT_EQ(second.sim().schedule().state(), state);
  EXPECT_TRUE(std::signbit(
      std::get<std::vector<Point>>(second.sim().schedule().state().at("Newcomer::places"))[0][1]));
  EXPECT_EQ(second.norm2("gt At B"), first.norm2("gt At B"));
}

TEST(Checkpoint, EachParameterMayChangeOrIsRefusedByName) {
  TestRun run(noisy, {}, newcomer);
  Simulation& sim = run.start().sim();
  for (const ThornSpec* thorn : sim.schedule().thorns()) {
    for (const ParameterSpec& parameter : thorn->parameters) {
      const std::string name = thorn->name + "::" + parameter.name;
      Header saved = header_of(sim);
      saved.parameters.at(name) = "another value";
      const auto resume = [&] { check_same_run(saved, sim, "saved.h5"); };
      if (parameter.may_change) {
        EXPECT_NO_THROW(resume()) << name;
      } else {
        EXPECT_THAT(resume, testing::ThrowsMessage<InputError>(HasSubstr(name + " may not change")));
      }
    }
  }
}

TEST(Checkpoint, RefusesALaterFormat) {
  const TemporaryFolder folder;
  hdf5::File file(folder.path() / "later.h5", hdf5::File::create);
  file.set("/", "format_version", format_version + 1);
  file.close();
  EXPECT_THAT([&] { read_header(folder.path() / "later.h5"); },
              testing::ThrowsMessage<InputError>(HasSubstr("use a later release")));
}

TEST(Checkpoint, AWallTimeLimitNeedsIt) {
  EXPECT_THAT(refusal(small_box(""), {"Run::max_walltime=10"}),
              HasSubstr("no active thorn writes checkpoints"));
}

}  // namespace
}  // namespace nopal::test
