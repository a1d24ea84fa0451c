#include "core/mesh/layout.hpp"

namespace nopal {
namespace {

/// Orders boxes by the Morton keys of their low corners, which interleave the bits of the three indices. The
/// direction with the highest differing bit decides, so the keys are never formed and cannot overflow (Chan
/// 2002, "Closest-point problems simplified on the RAM").
bool morton_less(const Box& a, const Box& b) {
  int decisive = 2;
  std::uint64_t highest = 0;
  for (int d = 2; d >= 0; --d) {
    const auto differing = static_cast<std::uint64_t>(a.lo[d] ^ b.lo[d]);
    if (highest < differing && highest < (highest ^ differing)) {
      highest = differing;
      decisive = d;
    }
  }
  return a.lo[decisive] < b.lo[decisive];
}

}  // namespace

Layout::Layout(Boxes boxes, int ranks, const CutRule& rule) {
  if (!std::ranges::is_sorted(boxes, morton_less)) std::ranges::sort(boxes, morton_less);
  Partition parts = partition(boxes, ranks, rule);
  if (parts.pieces.size() > boxes.size()) {
    std::vector<int> first;
    first.reserve(parts.first.size());
    for (const int piece : parts.first) first.push_back(piece == 0 ? 0 : parts.box_of[piece - 1] + 1);
    const auto uncut = std::make_shared<Layout>();
    uncut->index(std::move(boxes), std::move(first));
    whole_ = uncut;
    whole_of_ = std::move(parts.box_of);
  }
  index(std::move(parts.pieces), std::move(parts.first));
}

void Layout::index(Boxes boxes, std::vector<int> first) {
  boxes_ = std::move(boxes);
  first_ = std::move(first);
  cells_ = volume(boxes_);
  for (const Box& box : boxes_) {
    bounds_ = hull(bounds_, box);
    bucket_width_ = std::max({bucket_width_, box.width(0), box.width(1), box.width(2)});
  }
  for (int i = 0; i < size(); ++i)
    buckets_.push_back({vec([&](int d) { return floor_div(boxes_[i].lo[2 - d], bucket_width_); }), i});
  std::ranges::sort(buckets_, {}, &Entry::bucket);
}

Boxes Layout::wholes_of(int rank) const {
  Boxes wholes;
  for (int piece = first(rank); piece < first(rank + 1); ++piece)
    wholes.push_back(whole().boxes()[whole_of(piece)]);
  return wholes;
}

Boxes Layout::grown_pieces_of(int rank, Index margin) const {
  Boxes shares;
  for (int piece = first(rank); piece < first(rank + 1); ++piece) {
    const Box &box = boxes_[piece], &uncut = whole().boxes()[whole_of(piece)];
    shares.push_back(box.grown(margin).with(2, box.lo[2] - (box.lo[2] == uncut.lo[2] ? margin : 0),
                                            box.hi[2] + (box.hi[2] == uncut.hi[2] ? margin : 0)));
  }
  return shares;
}

int Layout::owner(int box) const {
  return static_cast<int>(std::ranges::upper_bound(first_, box) - first_.begin()) - 1;
}

double Layout::imbalance() const {
  const int ranks = static_cast<int>(first_.size()) - 1;
  Index most = 0;
  for (int rank = 0; rank < ranks; ++rank) most = std::max(most, volume(boxes_of(rank)));
  return cells_ == 0 ? 1 : static_cast<double>(most) * ranks / static_cast<double>(cells_);
}

std::vector<int> Layout::meeting(const Box& region) const {
  std::vector<int> found;
  const Box sought = region & bounds_;
  if (sought.empty()) return found;
  // A box that reaches into the region may have its low corner this many cells below it.
  const Index back = bucket_width_ - 1;
  const Box buckets = Box{sought.lo - Cell{back, back, back}, sought.hi}.coarsened(bucket_width_);
  const auto consider = [&](const Entry& entry) {
    if (!(boxes_[entry.box] & sought).empty()) found.push_back(entry.box);
  };
  // With more rows of buckets than boxes, it is quicker to test every box.
  if (static_cast<double>(buckets.width(1)) * static_cast<double>(buckets.width(2)) > size()) {
    std::ranges::for_each(buckets_, consider);
  } else {
    for_each_cell(buckets.with(0, 0, 1), [&](const Cell& row) {
      const Cell end{row[2], row[1], buckets.hi[0]};
      auto entry =
          std::ranges::lower_bound(buckets_, Cell{row[2], row[1], buckets.lo[0]}, {}, &Entry::bucket);
      for (; entry != buckets_.end() && entry->bucket < end; ++entry) consider(*entry);
    });
  }
  std::ranges::sort(found);
  return found;
}

std::vector<Overlap> Layout::overlaps(const Domain& domain, int level, const Box& region) const {
  std::vector<Overlap> found;
  for (const auto& [piece, image] : domain.fold(level, region)) {
    const Box stored = image(piece);
    for (const int source : meeting(stored))
      found.push_back({source, image.inverse()(stored & boxes_[source]), image});
  }
  return found;
}

Boxes Layout::uncovered(const Domain& domain, int level, const Box& region) const {
  Boxes covered;
  for (const Overlap& overlap : whole().overlaps(domain, level, region)) covered.push_back(overlap.box);
  const Box sought = region & domain.box_with_images(level);
  if (volume(covered) == sought.volume()) return {};
  return subtract(sought, coalesce(std::move(covered)));
}

}  // namespace nopal
