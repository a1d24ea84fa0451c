#include "scheduler/time/scaling_model.hpp"

#include <gtest/gtest.h>

#include "core/mesh/hierarchy.hpp"

namespace nopal::test {
namespace {

TEST(ScalingModel, GivesTheCostOfTwoCubesThatShareAFace) {
  Settings settings;
  settings.mesh.domain = {{}, {32, 16, 16}, 1, {}};
  settings.mesh.max_box_size = 16;
  settings.mesh.parities.assign(10, 0);
  const std::vector<Layout> levels{Layout(base_boxes(settings.mesh), 1)};
  const MachineModel machine{.seconds_per_cell_step = 2e-6, .latency = 1e-5, .bandwidth = 1e9};
  const RankCost one = model_coarse_step(settings, levels, 1, machine),
                 two = model_coarse_step(settings, levels, 2, machine);
  EXPECT_EQ(one.messages, 0);
  EXPECT_DOUBLE_EQ(two.computing, one.computing / 2);
  // Four stages send three layers of ten doubles a cell, and three reductions take two messages each.
  EXPECT_NEAR(two.messages, 4 * (1e-5 + 3 * 16 * 16 * 10 * 8 / 1e9) + 3 * 2 * 1e-5, 1e-12);

  EXPECT_DOUBLE_EQ(model_coarse_step(settings, levels, 4, machine).computing, two.computing);
  settings.mesh.cut_boxes = true;
  EXPECT_DOUBLE_EQ(model_coarse_step(settings, levels, 4, machine).computing, two.computing / 2);
}

}  // namespace
}  // namespace nopal::test
