#include "scheduler/kernel/tile_loop.hpp"
#include "testsuites/support/test_run.hpp"

namespace nopal::test {
namespace {

TEST(PendingGhosts, OnlyTheTilesThatNeedThemWait) {
  TestRun run(small_box("CCZ4 Gauge ExactSolutions") + "ExactSolutions::solution = noise");
  Simulation& sim = run.start().sim();
  const Views& patches = sim.with_ghosts(0);
  const TileProgram program(sim.schedule(), sim.settings(), /*routines=*/{}, sim.variables().evolved());
  const std::vector<Boxes> above{{patches[0].box.with(2, 8, 11)}};
  bool arrived = false;
  std::array<std::set<Index>, 2> planes;  // Those before the arrival, and those after it.
  Timers timers;
  for_each_tile_while_waiting(
      program, Sweep{patches, 0, 0, cut_into_tiles(whole_patches(patches))}, {above, [&] { arrived = true; }},
      3,
      [&](const PatchRegion& tile, const Tile&) {
#pragma omp critical
        planes[arrived ? 1 : 0].insert(tile.box.lo[2]);
      },
      timers);
  EXPECT_THAT(planes[0], testing::ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(planes[1], testing::ElementsAre(5, 6, 7));
}

}  // namespace
}  // namespace nopal::test
