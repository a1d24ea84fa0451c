#include "core/mesh/ghost_exchange.hpp"

namespace nopal {

std::vector<Seam> seams_of(const Layout& layout, int rank, Index ghosts) {
  std::vector<Seam> seams;
  const int first = layout.first(rank), end = layout.first(rank + 1);
  const auto add_seam = [&](int piece, int other) {
    if (other < 0 || other == layout.size() || layout.whole_of(other) != layout.whole_of(piece)) return;
    const Box& box = layout.boxes()[piece];
    const Index cut = other < piece ? box.lo[2] : box.hi[2];
    const Box below = box.grown(ghosts).with(2, cut - ghosts, cut), above = below.with(2, cut, cut + ghosts);
    seams.push_back({static_cast<std::size_t>(piece - first), layout.owner(other),
                     other < piece ? above : below, other < piece ? below : above});
  };
  if (first == end) return seams;
  add_seam(first, first - 1);
  add_seam(end - 1, end);
  return seams;
}

RemoteGhosts::RemoteGhosts(const Layout& layout, const CopyList& copies, Index ghosts)
    : seams(seams_of(layout, comm::rank(), ghosts)), awaited(copies.size()) {
  for (std::size_t patch = 0; patch < copies.size(); ++patch)
    for (const Overlap& part : copies[patch])
      if (layout.owner(part.source) != comm::rank()) awaited[patch].push_back(part.box);
  for (const Seam& seam : seams) {
    for (const Box& box : awaited[seam.patch]) seams_pass_them_on |= !(box & seam.sent).empty();
    awaited[seam.patch].push_back(seam.received);
  }
}

template <class T>
GhostExchange<T>::GhostExchange(CopyPlan& copies, const RemoteGhosts& remote, const BasicViews<T>& patches,
                                Index ghosts, const std::function<void()>& fill_edge)
    : copies_(copies), remote_(remote), patches_(patches) {
  for (const BasicView<T>& patch : patches) with_ghosts_.push_back(patch.over(patch.box.grown(ghosts)));
  copies.start(patches, copy_messages_);
  for (const Seam& seam : remote.seams) seam_messages_.receive(planes(seam.patch, seam.received), seam.rank);
  copies.deliver_all(patches, with_ghosts_, CopyPlan::local);
  fill_edge();
  if (!remote.seams_pass_them_on) send_seams();
  comm::make_progress();
}

template <class T>
void GhostExchange<T>::finish() {
  copy_messages_.wait_for_receives();
  copies_.deliver_all(patches_, with_ghosts_, CopyPlan::remote);
  if (remote_.seams_pass_them_on) send_seams();
  seam_messages_.wait_for_receives();
}

template <class T>
std::span<std::byte> GhostExchange<T>::planes(std::size_t patch, const Box& box) const {
  const BasicView<T>& view = patches_[patch];
  return std::as_writable_bytes(std::span(view.at(box.lo), box.width(2) * view.stride[2]));
}

template <class T>
void GhostExchange<T>::send_seams() {
  for (const Seam& seam : remote_.seams) seam_messages_.send(planes(seam.patch, seam.sent), seam.rank);
}

template class GhostExchange<double>;
template class GhostExchange<float>;

}  // namespace nopal
