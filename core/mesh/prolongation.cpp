#include "core/mesh/prolongation.hpp"

#include <stdexcept>

#include "core/base/parallel.hpp"
#include "core/mesh/weighted_sum.hpp"

namespace nopal {
namespace {

/// Regions are cut to this width, so that the work on one stays in cache.
constexpr Index widest = 48;

Vec<int> thinnest_first(const Box& box) {
  int thin = 0;
  for (int d = 1; d < 3; ++d)
    if (box.width(d) < box.width(thin)) thin = d;
  return {thin, thin == 0 ? 1 : 0, thin == 2 ? 1 : 2};
}

}  // namespace

Prolongation::Prolongation(const MeshConfig& config, int fine_level, const std::vector<PatchRegion>& regions)
    : config_(&config),
      coarse_level_(fine_level - 1),
      parities_(config.parities),
      points_(config.order + 1),
      coarse_reach_(config.domain.reach(fine_level - 1)) {
  for (int place = 0; place < 2 * points_; ++place)
    weights_.push_back(lagrange_weights(points_, 0.5 * place - 0.25)[0]);

  for (const auto& [patch, whole] : regions) {
    Cell limit{widest, widest, widest};
    limit[thinnest_first(whole)[0]] = widest / 4;
    for (const Box& box : chop(whole, limit)) {
      const Box reached{vec([&](int d) { return stencil(d, box.lo[d]).first; }),
                        vec([&](int d) { return stencil(d, box.hi[d] - 1).first + points_; })};
      const Region region{patch, box, reached, thinnest_first(box), snapshot_size_};
      snapshot_size_ += column(region) * reached.width(region.order[1]) * reached.width(region.order[2]);
      regions_.push_back(region);
    }
  }
}

Wanted Prolongation::wanted_from(const Layout& coarse) const {
  Wanted wanted;
  for (const Region& region : regions_) {
    wanted.push_back(coarse.overlaps(config_->domain, coarse_level_, region.coarse));
    Index found = 0;
    for (const Overlap& overlap : wanted.back()) found += overlap.box.volume();
    if (found != region.coarse.volume())
      throw std::logic_error("the levels of the mesh are not properly nested");
  }
  return wanted;
}

void Prolongation::connect(const Layout& coarse, int snapshots) {
  plan_ = CopyPlan(coarse, wanted_from(coarse), parities_);
  snapshots_ = Buffer(snapshot_size_ * snapshots);
  if (config_->poison) snapshots_.poison();
}

Prolongation::Stencil Prolongation::stencil(int d, Index i) const {
  const Index first =
      std::clamp(floor_div(i, 2) - points_ / 2, coarse_reach_.lo[d], coarse_reach_.hi[d] - points_);
  return {first, &weights_[i - 2 * first]};
}

void Prolongation::record(int snapshot, const Views& coarse) {
  comm::Messages messages;
  plan_.start(coarse, messages);
  messages.wait();
  parallel_for(regions_.size(), [&](std::size_t number) {
    record(number, coarse, snapshots_.data() + snapshot * snapshot_size_, thread_scratch());
  });
}

void Prolongation::record(std::size_t number, const Views& coarse, double* snapshot, Buffer& scratch) const {
  const Region& region = regions_[number];
  const auto [t, a, b] = region.order;
  const Index components = std::ssize(parities_);
  const Index length = region.coarse.width(a);
  const Index row = components * length;
  scratch.reserve(row * (region.coarse.width(t) + 1));
  double* const fine_row = scratch.data() + row * region.coarse.width(t);
  double* slice = snapshot + region.offset;  // [b][a][t][component]
  for (Index k = region.coarse.lo[b]; k < region.coarse.hi[b]; ++k, slice += length * column(region)) {
    plan_.deliver(number, coarse,
                  View::cells(scratch.data(), region.coarse.with(b, k, k + 1), components, {a, t, b}));
    for (Index i = 0; i < region.fine.width(t); ++i) {
      const auto [first, weights] = stencil(t, region.fine.lo[t] + i);
      const double* start = scratch.data() + (first - region.coarse.lo[t]) * row;
      weighted_sum(points_, *weights, strided_rows(start, row, points_), fine_row, row);
      for (Index j = 0; j < length; ++j)
        std::copy_n(fine_row + j * components, components, slice + j * column(region) + i * components);
    }
  }
}

void Prolongation::fill(const Views& fine, int terms, const Weights& weights) const {
  parallel_for(regions_.size(), [&](std::size_t i) {
    fill(regions_[i], fine[regions_[i].patch], terms, weights, thread_scratch());
  });
}

void Prolongation::fill(const Region& region, const View& fine, int terms, const Weights& weights,
                        Buffer& scratch) const {
  const int a = region.order[1], b = region.order[2];
  const Index cells = column(region);
  const Index slice = cells * region.coarse.width(a);
  // A ring of coarse slices at the wanted time; then one interpolated along b; then along a too.
  scratch.reserve((points_ + 1) * slice + cells * region.fine.width(a));
  const auto ring = [&](Index k) { return scratch.data() + (k - region.coarse.lo[b]) % points_ * slice; };
  double* const half_done = scratch.data() + points_ * slice;
  double* const done = half_done + slice;

  Index next = region.coarse.lo[b];
  for (Index k = region.fine.lo[b]; k < region.fine.hi[b]; ++k) {
    const Stencil along_b = stencil(b, k);
    for (; next < along_b.first + points_; ++next) {
      const double* start = snapshots_.data() + region.offset + (next - region.coarse.lo[b]) * slice;
      weighted_sum(terms, weights, strided_rows(start, snapshot_size_, terms), ring(next), slice);
    }
    Rows rows{};
    for (int n = 0; n < points_; ++n) rows[n] = ring(along_b.first + n);
    weighted_sum(points_, *along_b.weights, rows, half_done, slice);
    for (Index j = 0; j < region.fine.width(a); ++j) {
      const Stencil along_a = stencil(a, region.fine.lo[a] + j);
      const double* start = half_done + (along_a.first - region.coarse.lo[a]) * cells;
      weighted_sum(points_, *along_a.weights, strided_rows(start, cells, points_), done + j * cells, cells);
    }
    const Box plane = region.fine.with(b, k, k + 1);
    copy(View::cells(done, plane, std::ssize(parities_), region.order), {}, fine, plane, parities_);
  }
}

}  // namespace nopal
