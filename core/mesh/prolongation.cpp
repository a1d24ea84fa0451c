#include "core/mesh/prolongation.hpp"

#include <stdexcept>

#include "core/base/parallel.hpp"
#include "core/math/simd.hpp"
#include "core/mesh/weighted_sum.hpp"

namespace nopal {
namespace {

/// Regions are cut to this width, so that the work on one stays in cache.
constexpr Index widest = 48;

int thinnest(const Box& box) {
  int thin = 0;
  for (int d = 1; d < 3; ++d)
    if (box.width(d) < box.width(thin)) thin = d;
  return thin;
}

Index whole_lines(Index size) { return ceil_div(size, Buffer::line) * Buffer::line; }

}  // namespace

template <class T>
BasicProlongation<T>::BasicProlongation(const MeshConfig& config, int fine_level,
                                        const std::vector<PatchRegion>& regions, const Boxes& limits)
    : config_(&config),
      coarse_level_(fine_level - 1),
      parities_(config.parities),
      points_(config.order + 1),
      coarse_reach_(config.domain.box_with_images(fine_level - 1)) {
  // Fine cell i is centred at the coarse index i / 2 − 1/4. `place` is i, counted from the stencil's first
  // coarse cell.
  for (int place = 0; place < 2 * points_; ++place)
    weights_.push_back(lagrange_weights(points_, 0.5 * place - 0.25)[0]);

  for (const auto& [patch, whole] : regions) {
    Cell limit{widest, widest, widest};
    limit[thinnest(whole)] = widest / 4;  // A solid region, as after a regrid, becomes thin slabs too.
    for (const Box& slab : chop(whole, limit)) {
      const Box box = limits.empty() ? slab : slab & limits[patch];
      if (box.empty()) continue;
      const Box reached{vec([&](int d) { return stencil(d, box.lo[d]).first; }),
                        vec([&](int d) { return stencil(d, box.hi[d] - 1).first + points_; })};
      const int thin = thinnest(slab), slow = thin == 2 ? 1 : 2;
      const Box slice = reached.with(thin, box.lo[thin], box.hi[thin]).with(slow, 0, 1);
      regions_.push_back({.patch = patch,
                          .fine = box,
                          .coarse = reached,
                          .thin = thin,
                          .slow = slow,
                          .slice = slice,
                          .offset = snapshot_size_,
                          .spans = {},
                          .x_weights = {}});
      snapshot_size_ += slice_size(regions_.back()) * reached.width(slow);
    }
  }
}

template <class T>
CopyList BasicProlongation<T>::copies_from(const Layout& coarse) const {
  CopyList wanted;
  for (const Region& region : regions_) {
    wanted.push_back(coarse.overlaps(config_->domain, coarse_level_, region.coarse));
    Index found = 0;
    for (const Overlap& overlap : wanted.back()) found += overlap.box.volume();
    if (found != region.coarse.volume())
      throw std::logic_error("the levels of the mesh are not properly nested");
  }
  return wanted;
}

template <class T>
void BasicProlongation<T>::connect(const Layout& coarse, int snapshots) {
  plan_ = CopyPlan(coarse, copies_from(coarse), parities_);
  snapshots_ = Buffer(Buffer::doubles_for<T>(snapshot_size_ * snapshots));
  if (config_->poison) snapshots_.poison();
  for (Region& region : regions_) weigh_along_x(region);
}

template <class T>
Index BasicProlongation<T>::slice_size(const Region& region) const {
  return whole_lines(region.slice.volume() * components());
}

template <class T>
void BasicProlongation<T>::weigh_along_x(Region& region) const {
  // The fine cells of one vector have different stencils. Each coarse cell that any of them reads gets a
  // vector of weights, which is zero in the lanes that do not read it.
  for (Index x = region.fine.lo[0]; x < region.fine.hi[0]; x += lanes_of<T>) {
    const Index end = std::min(x + lanes_of<T>, region.fine.hi[0]), first = stencil(0, x).first;
    const Index terms = stencil(0, end - 1).first + points_ - first, start = std::ssize(region.x_weights);
    region.spans.push_back({first, static_cast<int>(terms)});
    region.x_weights.resize(start + terms * lanes_of<T>);
    for (Index i = x; i < end; ++i) {
      const auto [own_first, weights] = stencil(0, i);
      for (int k = 0; k < points_; ++k)
        region.x_weights[start + (own_first - first + k) * lanes_of<T> + i - x] =
            static_cast<T>((*weights)[k]);
    }
  }
}

template <class T>
void BasicProlongation<T>::interpolate(const Region& region, int d, const BasicView<T>& from,
                                       const BasicView<T>& to) const {
  if (d != 0) {
    const Index length = to.box.width(0) * components(), stride = from.stride[d];
    for (Index i = to.box.lo[d]; i < to.box.hi[d]; ++i) {
      const auto [first, weights] = stencil(d, i);
      weighted_sum(points_, *weights,
                   strided_rows(from.first + (first - from.box.lo[d]) * stride, stride, points_),
                   to.first + (i - to.box.lo[d]) * to.stride[d], length);
    }
    return;
  }
  for_each_row(to.box, [&](Cell cell) {
    const T* weights = region.x_weights.data();
    for (const auto& [first, terms] : region.spans) {
      weighted_spread(terms, weights, from.at({first, cell[1], cell[2]}), from.component_stride, to.at(cell),
                      to.component_stride, components(), to.box.hi[0] - cell[0]);
      weights += terms * lanes_of<T>;
      cell[0] += lanes_of<T>;
    }
  });
}

template <class T>
typename BasicProlongation<T>::Stencil BasicProlongation<T>::stencil(int d, Index i) const {
  const Index first =
      std::clamp(floor_div(i, 2) - points_ / 2, coarse_reach_.lo[d], coarse_reach_.hi[d] - points_);
  return {first, &weights_[i - 2 * first]};
}

template <class T>
void BasicProlongation<T>::record(int snapshot, const BasicViews<T>& coarse) {
  comm::Messages messages;
  start_recording(coarse, messages);
  finish_recording(snapshot, coarse, messages);
}

template <class T>
void BasicProlongation<T>::finish_recording(int snapshot, const BasicViews<T>& coarse,
                                            comm::Messages& messages) {
  messages.wait_for_receives();
  // In runs, here and in fill(), so that a region's snapshots stay in the cache of one thread.
  parallel_for(
      regions_.size(),
      [&](std::size_t number) {
        record(number, coarse, snapshots_.template as<T>() + snapshot * snapshot_size_, thread_scratch());
      },
      Sharing::in_runs);
}

template <class T>
void BasicProlongation<T>::record(std::size_t number, const BasicViews<T>& coarse, T* snapshot,
                                  Buffer& scratch) const {
  const Region& region = regions_[number];
  const int slow = region.slow;
  scratch.reserve_for<T>(region.coarse.with(slow, 0, 1).volume() * components());
  T* slice = snapshot + region.offset;
  for (Index k = region.coarse.lo[slow]; k < region.coarse.hi[slow]; ++k, slice += slice_size(region)) {
    const BasicView<T> gathered =
        BasicView<T>::rows(scratch.as<T>(), region.coarse.with(slow, k, k + 1), components());
    plan_.deliver(number, coarse, gathered);
    interpolate(region, region.thin, gathered,
                BasicView<T>::rows(slice, region.slice.with(slow, k, k + 1), components()));
  }
}

template <class T>
void BasicProlongation<T>::fill(const BasicViews<T>& fine, int terms, const Weights& weights) const {
  parallel_for(
      regions_.size(),
      [&](std::size_t i) { fill(regions_[i], fine[regions_[i].patch], terms, weights, thread_scratch()); },
      Sharing::in_runs);
}

template <class T>
void BasicProlongation<T>::fill(const Region& region, const BasicView<T>& fine, int terms,
                                const Weights& weights, Buffer& scratch) const {
  const int slow = region.slow;
  const Index size = slice_size(region), length = region.slice.volume() * components();
  // This moves along the slow direction. The scratch memory holds three things. `ring` has the last points_
  // coarse slices, already interpolated in time. `pair` has the two fine slices whose cells have the same
  // parents, and so come from one pass over the ring. Last is room for one finished slice, for when it cannot
  // go straight to the patch.
  scratch.reserve_for<T>((points_ + 2) * size + region.fine.with(slow, 0, 1).volume() * components());
  const auto ring = [&](Index k) { return scratch.as<T>() + (k - region.coarse.lo[slow]) % points_ * size; };
  T* const pair = scratch.as<T>() + points_ * size;

  Index next = region.coarse.lo[slow];
  for (Index k = region.fine.lo[slow]; k < region.fine.hi[slow]; ++k) {
    const Index odd = k & 1, first = stencil(slow, k).first;
    for (; next < first + points_; ++next) {
      const T* start = snapshots_.template as<T>() + region.offset + (next - region.coarse.lo[slow]) * size;
      weighted_sum(terms, weights, strided_rows(start, snapshot_size_, terms), ring(next), length);
    }
    if (odd == 0 || k == region.fine.lo[slow]) {
      BasicRows<T> rows{};
      for (int n = 0; n < points_; ++n) rows[n] = ring(first + n);
      weighted_sums<T>(points_, {*stencil(slow, k - odd).weights, *stencil(slow, k - odd + 1).weights}, rows,
                       {pair, pair + size}, length);
    }
    const BasicView<T> from =
        BasicView<T>::rows(pair + odd * size, region.slice.with(slow, k, k + 1), components());
    const Box plane = region.fine.with(slow, k, k + 1);
    if (region.thin != 0) {
      interpolate(region, 0, from, fine.over(plane));
    } else {
      const BasicView<T> done = BasicView<T>::rows(pair + 2 * size, plane, components());
      interpolate(region, 1, from, done);
      copy(done, Image{}, fine, plane,
           parities_);  // With no symmetry, the parities only count the components.
    }
  }
}

template class BasicProlongation<double>;
template class BasicProlongation<float>;

}  // namespace nopal
