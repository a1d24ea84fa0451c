#include "core/mesh/cluster.hpp"

#include <numeric>
#include <optional>

#include "core/mesh/domain.hpp"
#include "core/mesh/runs.hpp"

namespace nopal {
namespace {

using Allowed = std::function<bool(const Box&)>;

/// A plane normal to direction d, which separates the cells with index < at from the others.
struct Cut {
  int d = 0;
  Index at = 0;
};

Box bounds_of(const Boxes& runs) { return std::accumulate(runs.begin(), runs.end(), Box{}, hull); }

/// The parts of the runs that lie in a box.
Boxes within(const Boxes& runs, const Box& box) {
  Boxes parts;
  for (const Box& run : runs)
    if (const Box part = run & box; !part.empty()) parts.push_back(part);
  return parts;
}

/// Chooses where to split the bounding box of the tags. In each direction, the signature and its second
/// difference are
///
///     S_i = the number of tags in plane i,    Δ_i = S_{i-1} - 2 S_i + S_{i+1}.
///
/// The cut is at a zero of a signature if there is one. Otherwise it is at the sign change of Δ with the
/// largest jump |Δ_{i-1} - Δ_i|, and failing that in the middle of the longest side. Of equally good cuts it
/// takes the one furthest from the box's ends, which keeps the recursion shallow.
Cut choose_cut(const Boxes& runs, const Box& box) {
  const Index tags = volume(runs);
  std::optional<Cut> best;
  std::array<Index, 3> best_merit{};  // Compared in order: is a zero, jump of Δ, distance from the ends.
  for (int d = 0; d < 3; ++d) {
    const Index n = box.width(d);
    const auto consider = [&](Index i, bool is_zero, Index jump) {
      const std::array<Index, 3> merit{is_zero ? 1 : 0, jump, std::min(i, n - i)};
      if (merit <= best_merit) return;
      best_merit = merit;
      best = Cut{d, box.lo[d] + i};
    };
    if (n > tags) {
      // With more planes than tags the signature must have a zero. Sorting finds the gaps without storing the
      // signature, which would be huge for widely scattered tags.
      Boxes sorted = runs;
      std::ranges::sort(sorted, {}, [&](const Box& run) { return run.lo[d]; });
      Index reached = box.lo[d];
      for (const Box& run : sorted) {
        if (run.lo[d] > reached) consider(run.lo[d] - box.lo[d], true, 0);
        reached = std::max(reached, run.hi[d]);
      }
      continue;
    }
    // A run raises the signature from its first plane on, and lowers it again after its last.
    std::vector<Index> signature(n + 1);
    for (const Box& run : runs) {
      const Index in_each_plane = d == 0 ? 1 : run.width(0);
      signature[run.lo[d] - box.lo[d]] += in_each_plane;
      signature[run.hi[d] - box.lo[d]] -= in_each_plane;
    }
    std::partial_sum(signature.begin(), signature.end(), signature.begin());
    const auto laplacian = [&](Index i) { return signature[i - 1] - 2 * signature[i] + signature[i + 1]; };
    for (Index i = 1; i < n; ++i) {
      if (signature[i] == 0) consider(i, true, 0);
      if (i >= 2 && i + 1 < n && laplacian(i - 1) * laplacian(i) < 0)
        consider(i, false, std::abs(laplacian(i - 1) - laplacian(i)));
    }
  }
  if (best) return *best;
  int longest = 0;
  for (int d = 1; d < 3; ++d)
    if (box.width(d) >= box.width(longest)) longest = d;
  return {longest, box.lo[longest] + box.width(longest) / 2};
}

bool acceptable(Index tags, const Box& box, double fill_ratio, const Allowed& allowed) {
  double cells = 1;
  for (int d = 0; d < 3; ++d) cells *= static_cast<double>(box.width(d));
  return tags == 1 || (static_cast<double>(tags) >= fill_ratio * cells && allowed(box));
}

/// Appends the tags' bounding box to `boxes` if it is acceptable, and otherwise cuts it in two and recurses.
void cover(Boxes runs, double fill_ratio, const Allowed& allowed, Boxes& boxes) {
  const Box box = bounds_of(runs);
  if (acceptable(volume(runs), box, fill_ratio, allowed)) {
    boxes.push_back(box);
    return;
  }
  const auto [d, at] = choose_cut(runs, box);
  Boxes lower = within(runs, box.with(d, box.lo[d], at));
  runs = within(runs, box.with(d, at, box.hi[d]));
  cover(std::move(lower), fill_ratio, allowed, boxes);
  cover(std::move(runs), fill_ratio, allowed, boxes);
}

bool is_symmetric(const Boxes& runs, const Image& image) {
  return std::ranges::all_of(runs, [&](const Box& run) {
    const auto found = std::ranges::lower_bound(runs, image(run), run_less);
    return found != runs.end() && *found == image(run);
  });
}

}  // namespace

Boxes cluster(std::vector<Cell> tags, double fill_ratio, const Allowed& allowed) {
  std::ranges::sort(tags, run_less, Box::of);
  Boxes runs;
  for (const Cell& tag : tags) append_run(runs, Box::of(tag));
  return cluster_runs(runs, fill_ratio, allowed);
}

Boxes cluster_runs(const Boxes& runs, double fill_ratio, const Allowed& allowed) {
  if (runs.empty()) return {};
  const Box box = bounds_of(runs);
  if (acceptable(volume(runs), box, fill_ratio, allowed)) return {box};

  // Look for a symmetry of the tags about the centre of their box: a reflection in z, y or x, or π-symmetry.
  for (const Directions reversed : {direction(2), direction(1), direction(0), direction(0) | direction(1)}) {
    const int d = std::countr_zero(reversed);
    Image image{reversed, {}};
    for (int e = 0; e < 3; ++e)
      if (image.sign(e) < 0) image.shift[e] = box.lo[e] + box.hi[e] - 1;
    if (box.width(d) == 1 || !is_symmetric(runs, image)) continue;

    // Cover one half, and map its boxes onto the other half. A middle plane is its own image, so it is
    // covered separately.
    const Box half = box.with(d, box.lo[d], box.lo[d] + box.width(d) / 2);
    const Box middle = box.with(d, half.hi[d], half.hi[d] + box.width(d) % 2);
    const Allowed with_image = [&](const Box& candidate) {
      return allowed(candidate) && allowed(image(candidate));
    };
    Boxes boxes = cluster_runs(within(runs, middle), fill_ratio, with_image);
    for (const Box& piece : cluster_runs(within(runs, half), fill_ratio, with_image)) {
      boxes.push_back(piece);
      boxes.push_back(image(piece));
    }
    return coalesce(std::move(boxes));
  }
  Boxes boxes;
  cover(runs, fill_ratio, allowed, boxes);
  return coalesce(std::move(boxes));
}

}  // namespace nopal
