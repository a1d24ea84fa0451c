#include "core/mesh/cluster.hpp"

#include <gtest/gtest.h>

#include "core/mesh/hierarchy.hpp"
#include "core/mesh/nesting.hpp"
#include "core/test/random_boxes.hpp"

namespace nopal::test {
namespace {

bool anywhere(const Box&) { return true; }

std::vector<Cell> distinct_cells(const Boxes& boxes) {
  const auto cells = cells_of(boxes);
  std::vector<Cell> tags;
  std::ranges::unique_copy(cells, std::back_inserter(tags));
  return tags;
}

TEST(Cluster, CoversEveryTagOnceWithBoxesThatAreFullEnough) {
  RandomBoxes random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const auto tags =
        distinct_cells({random.box(0, 9, 5), random.box(0, 9, 5), random.box(0, 9, 5), random.box(0, 9, 1)});
    const double fill_ratio = 0.75 + 0.25 * random.real();
    const Boxes boxes = cluster(tags, fill_ratio, anywhere);
    const auto covered = cells_of(boxes);
    ASSERT_EQ(covered.size(), distinct_cells(boxes).size());
    for (const Cell& tag : tags) ASSERT_TRUE(covered.contains(tag));
    for (const Box& box : boxes) {
      const auto inside =
          std::ranges::count_if(tags, [&](const Cell& tag) { return box.contains(Box::of(tag)); });
      ASSERT_GE(inside, fill_ratio * box.volume());
    }
  }
}

TEST(Tags, RunsHoldEachTaggedBlockOnceAndNoForbiddenOne) {
  MeshConfig config;
  config.domain = {{}, {24, 24, 24}, 1, {}};
  config.block_factor = 2;
  RandomBoxes random(8);
  for (int trial = 0; trial < 20; ++trial) {
    Tags tags(config, 0);
    Boxes tagged;
    for (int i = 0; i < 6; ++i) {
      tagged.push_back(random.box(0, 12, 8));
      tags.add(tagged.back());
    }
    const Box forbidden = config.domain.box(0).with(0, 7, 9);
    tags.forbid([](const Point& centre, double) { return centre[0] > 7 && centre[0] < 9; });
    Boxes expected{random.box(6, 8, 2)};
    tags.add(expected[0]);
    for (const Box& box : tagged) std::ranges::copy(subtract(box, {forbidden}), std::back_inserter(expected));
    ASSERT_EQ(tags.blocks(), distinct_cells(expected));
    ASSERT_TRUE(tags.allows(expected[0]));
    ASSERT_FALSE(tags.allows(expected[0].grown(3)));
  }
}

TEST(Cluster, CutsAtHolesAndInflections) {
  const Boxes apart{{{0, 0, 0}, {3, 3, 3}}, {{1000000, 1, 0}, {1000004, 5, 2}}};
  EXPECT_EQ(cluster(distinct_cells(apart), 0.7, anywhere), apart);
  // The middle of the longest side would cut this L through its foot, and leave more boxes or cells.
  const Boxes letter =
      cluster(distinct_cells({{{0, 0, 0}, {3, 12, 1}}, {{0, 0, 0}, {20, 4, 1}}}), 0.7, anywhere);
  EXPECT_EQ(letter.size(), 2);
  EXPECT_EQ(volume(letter), 3 * 12 + 17 * 4);
}

TEST(Cluster, SymmetricTagsGiveASymmetricRegion) {
  RandomBoxes random(6);
  for (const Directions reversed : {0b001U, 0b010U, 0b100U, 0b011U}) {
    for (int trial = 0; trial < 10; ++trial) {
      Image image{reversed, {}};
      for (int d = 0; d < 3; ++d) image.shift[d] = image.sign(d) < 0 ? random.between(0, 1) : 0;
      Boxes tagged{random.box(-5, 3, 4), random.box(-5, 3, 4), random.box(-5, 3, 4)};
      for (int i = 0; i < 3; ++i) tagged.push_back(image(tagged[i]));
      const auto covered = cells_of(cluster(distinct_cells(tagged), 0.6, anywhere));
      for (const Cell& cell : covered) ASSERT_EQ(covered.count(image(cell)), 1);
    }
  }
}

void expect_nested(const MeshConfig& config, int base, Layout coarse, const std::vector<Boxes>& levels,
                   Index buffer) {
  for (const Boxes& boxes : levels) {
    for (const Box& box : boxes) {
      ASSERT_EQ(box.coarsened(config.block_factor).refined(config.block_factor), box);
      ASSERT_TRUE(config.domain.box(base + 1).contains(box));
      ASSERT_LE(std::max({box.width(0), box.width(1), box.width(2)}), config.max_box_size);
      ASSERT_EQ(coarse.uncovered(config.domain, base, box.coarsened().grown(buffer)), Boxes{});
    }
    coarse = Layout(boxes, 1);
    ++base;
  }
}

TEST(Nesting, HoldsAcrossEverySymmetryAndUnderAFixedBase) {
  RandomBoxes random(7);
  for (int trial = 0; trial < 20; ++trial) {
    MeshConfig config;
    config.domain = random.domain(16);
    config.levels = 5;
    config.max_box_size = 16;
    config.buffer_cells = random.between(4, 9);
    const auto scattered = [&](int level) {
      Tags tags(config, level);
      tags.add_ball({0.5 * random.real(), 0.5 * random.real(), 0.5 * random.real()},
                    3 * config.domain.spacing(level));
      return tags;
    };
    const Layout base(base_boxes(config), 1);
    const auto levels = nested_boxes(config, 0, base, 0.7, scattered);
    ASSERT_FALSE(levels.back().empty());
    expect_nested(config, 0, base, levels, config.buffer_cells);
    const Layout fixed(levels[1], 1);
    expect_nested(config, 2, fixed, nested_boxes(config, 2, fixed, 0.7, scattered), config.nesting_cells());
  }
}

}  // namespace
}  // namespace nopal::test
