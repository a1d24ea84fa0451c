#include "core/mesh/tags.hpp"

#include <fmt/format.h>

#include <utility>

#include "core/base/comm.hpp"
#include "core/base/errors.hpp"
#include "core/mesh/runs.hpp"

namespace nopal {

Box Tags::clip(Box cells) const {
  // In a periodic direction, cells more than one period outside the domain only repeat others.
  const Box all = config_.domain.box(level_);
  for (int d = 0; d < 3; ++d)
    if (config_.domain.is_periodic(d)) cells = cells & cells.with(d, -all.hi[d], 2 * all.hi[d]);
  cells = cells & config_.domain.box_with_images(level_);
  double blocks = cells.empty() ? 0 : 1;
  for (int d = 0; d < 3; ++d)
    blocks *= static_cast<double>(std::min(cells.width(d), all.hi[d])) / static_cast<double>(block_width());
  if (blocks > most_blocks)
    throw InputError(
        fmt::format("a region of level {} would hold {:.2g} blocks, and the limit is {:.2g}; refine less, or "
                    "raise the block factor",
                    level_ + 1, blocks, most_blocks));
  return cells;
}

void Tags::add(const Box& cells) {
  for (const auto& [piece, image] : config_.domain.fold(level_, clip(cells))) {
    const Box blocks = image(piece).coarsened(block_width());
    for_each_row(blocks,
                 [&](const Cell& row) { append_run(runs_, Box::of(row).with(0, row[0], blocks.hi[0])); });
  }
  // Overlapping regions add duplicates. Removing them whenever the list has doubled bounds its memory.
  constexpr std::size_t tolerated_duplicates = 65536;
  if (runs_.size() > 2 * distinct_ + tolerated_duplicates) runs();
}

void Tags::add_cube(const Point& centre, double half_width) {
  add(config_.domain.cells_near(level_, config_.domain.wrap(centre), half_width));
}

void Tags::add_ball(Point centre, double radius) {
  const Domain& domain = config_.domain;
  centre = domain.wrap(centre);
  const Box near = clip(domain.cells_near(level_, centre, radius));
  if (near.empty()) return;
  for_each_cell(near.coarsened(block_width()), [&](const Cell& block) {
    const Box cells = Box::of(block).refined(block_width());
    const Point nearest = vec([&](int d) {
      const auto holding =
          static_cast<Index>(std::floor((centre[d] - domain.origin[d]) / domain.spacing(level_)));
      return domain.centre(level_, d, std::clamp(holding, cells.lo[d], cells.hi[d] - 1));
    });
    if (length(nearest - centre) < radius) add(cells);
  });
}

bool Tags::is_forbidden(const Cell& block) const {
  const Domain& domain = config_.domain;
  const double width = domain.spacing(level_) * static_cast<double>(block_width());
  const Point centre =
      vec([&](int d) { return domain.origin[d] + (static_cast<double>(block[d]) + 0.5) * width; });
  return std::ranges::any_of(forbidden_tests_,
                             [&](const BlockTest& test) { return test(centre, width / 2); });
}

void Tags::forbid(BlockTest test) {
  forbidden_tests_.push_back(std::move(test));
  for (const Box& run : std::exchange(runs_, {}))
    for_each_cell(run, [&](const Cell& block) {
      if (!is_forbidden(block)) append_run(runs_, Box::of(block));
    });
}

bool Tags::allows(const Box& blocks) const {
  const auto is_tagged = [&](const Cell& block) {
    const auto after = std::ranges::upper_bound(runs_, Box::of(block), run_less);
    return after != runs_.begin() && std::prev(after)->contains(Box::of(block));
  };
  bool allowed = true;
  if (!forbidden_tests_.empty())
    for_each_cell(
        blocks, [&](const Cell& block) { allowed = allowed && (!is_forbidden(block) || is_tagged(block)); });
  return allowed;
}

void Tags::share() {
  std::vector<std::int64_t> local;
  for (const Box& run : runs()) local.insert(local.end(), {run.lo[0], run.lo[1], run.lo[2], run.hi[0]});
  const auto all = comm::concatenate(local);
  runs_.clear();
  for (std::size_t i = 0; i < all.size(); i += 4)
    runs_.push_back(Box::of({all[i], all[i + 1], all[i + 2]}).with(0, all[i], all[i + 3]));
}

const Boxes& Tags::runs() {
  runs_ = normalised_runs(std::move(runs_));
  distinct_ = runs_.size();
  return runs_;
}

const std::vector<Cell>& Tags::blocks() {
  blocks_.clear();
  for (const Box& run : runs()) for_each_cell(run, [&](const Cell& block) { blocks_.push_back(block); });
  std::ranges::sort(blocks_);
  return blocks_;
}

}  // namespace nopal
