#include "core/mesh/partition.hpp"

#include <gtest/gtest.h>

#include "core/mesh/ghost_exchange.hpp"
#include "core/mesh/traffic.hpp"
#include "core/test/random_boxes.hpp"

namespace nopal::test {
namespace {

constexpr CutRule cut_anywhere{.ghosts = 3, .lowest = -1000, .highest = 1000};

Boxes cubes(Index count, Index width) {
  return chop({{}, {count * width, width, width}}, {width, width, width});
}

TEST(Partition, PiecesMakeUpTheirBoxesAndKeepTheRule) {
  RandomBoxes random(11);
  int cuts = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Boxes boxes = chop(random.box(-9, 9, 40), random.cell(12, 40));
    const CutRule rule{random.between(3, 5), random.between(-9, 9), random.between(9, 40)};
    const auto ranks = static_cast<int>(random.between(1, 20));
    const Layout layout(boxes, ranks, rule), alone(boxes, 1, rule);
    ASSERT_EQ(layout.whole().boxes(), alone.boxes());
    ASSERT_EQ(layout.cells(), volume(boxes));
    for (int piece = 0; piece < layout.size(); ++piece) {
      const int number = layout.whole_of(piece);
      const Box &box = layout.boxes()[piece], &whole = alone.boxes()[number];
      ASSERT_EQ(box, whole.with(2, box.lo[2], box.hi[2]));
      ASSERT_TRUE(box == whole || box.width(2) >= rule.ghosts);
      if (box.lo == whole.lo) {
        ASSERT_EQ(layout.whole().owner(number), layout.owner(piece));
        continue;
      }
      ++cuts;
      ASSERT_EQ(layout.boxes()[piece - 1].hi[2], box.lo[2]);
      ASSERT_LT(layout.owner(piece - 1), layout.owner(piece));
      ASSERT_TRUE(box.lo[2] % 2 == 0 && box.lo[2] >= rule.lowest && box.lo[2] <= rule.highest);
    }
  }
  EXPECT_GT(cuts, 200);
}

TEST(Partition, CutsOnlyWhereThatPays) {
  EXPECT_EQ(Layout(cubes(1, 32), 2, cut_anywhere).imbalance(), 1);
  EXPECT_EQ(Layout(cubes(3, 32), 2, cut_anywhere).imbalance(), 1);
  EXPECT_EQ(Layout(cubes(4, 32), 2, cut_anywhere).size(), 4);
  EXPECT_EQ(Layout(cubes(201, 32), 2, cut_anywhere).size(), 201);
  EXPECT_EQ(Layout(cubes(1, 32), 2).size(), 1);
}

TEST(Partition, EveryNodeGetsItsShareOfALevel) {
  constexpr int nodes = 50, ranks_per_node = 40;
  for (const Index count : {64, 2001, 4096}) {
    const Layout layout(cubes(count, 4), nodes * ranks_per_node);
    for (int node = 0; node < nodes; ++node)
      ASSERT_NEAR(layout.first((node + 1) * ranks_per_node) - layout.first(node * ranks_per_node),
                  static_cast<double>(count) / nodes, count < 100 ? 1 : 3)
          << count << " boxes, node " << node;
  }
}

TEST(Partition, CutsKeepClearOfOuterFaces) {
  MeshConfig config;
  config.domain = {{}, {32, 32, 32}, 1, {}};
  config.domain.faces[2] = {Face::mirror, Face::outer};
  config.cut_boxes = true;
  const Layout layout({config.domain.box(0)}, 100, CutRule::of(config, 0));
  EXPECT_GE(layout.size(), 5);
  EXPECT_GE(layout.boxes().back().width(2), 2 * config.ghosts());
}

TEST(Partition, EachGhostCellOfAPieceComesFromItsShareOrASeam) {
  const Layout layout(cubes(2, 12), 5, cut_anywhere);
  ASSERT_GT(layout.size(), 2);
  for (int rank = 0; rank < 5; ++rank) {
    const Boxes pieces = layout.boxes_of(rank);
    for (std::size_t patch = 0; patch < pieces.size(); ++patch) {
      Boxes filled{layout.grown_pieces_of(rank, 3)[patch]};
      for (const Seam& seam : seams_of(layout, rank, 3)) {
        if (seam.patch != patch) continue;
        filled.push_back(seam.received);
        EXPECT_EQ(std::ranges::count(seams_of(layout, seam.rank, 3), seam.received, &Seam::sent), 1);
      }
      EXPECT_EQ(cells_of(filled), cells_of({pieces[patch].grown(3)}));
    }
  }
}

TEST(Traffic, CountsTheCellsThatCrossBetweenRanks) {
  MeshConfig config;
  config.domain = {{}, {32, 16, 16}, 1, {}};
  config.parities = {0};
  // Each rank has one cube of level 0. Rank 0 has all of level 1, which lies over the other rank's cube.
  const Box fine{{48, 12, 12}, {56, 20, 20}};
  const std::vector<Layout> levels{Layout(cubes(2, 16), 2), Layout({fine}, 2)};
  using Cells = std::map<int, Index>;
  EXPECT_EQ(traffic_to(0, config, levels, 0).ghosts, (Cells{{1, 3 * 16 * 16}}));
  EXPECT_EQ(traffic_to(1, config, levels, 1).restriction, (Cells{{0, 4 * 4 * 4}}));
  EXPECT_TRUE(traffic_to(1, config, levels, 1).snapshot.empty());
  EXPECT_GT(traffic_to(0, config, levels, 1).snapshot.at(1), 12 * 12 * 12);
  EXPECT_EQ(traffic_to(1, config, {Layout(cubes(1, 16), 2, cut_anywhere)}, 0).seams,
            (Cells{{0, 3 * 22 * 22}}));
}

}  // namespace
}  // namespace nopal::test
