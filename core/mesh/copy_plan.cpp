#include "core/mesh/copy_plan.hpp"

namespace nopal {
namespace {

/// The integers with which a rank asks for one overlap: the box's number, the reversed directions, and three
/// cells.
constexpr std::size_t request_length = 11;

void append_request(std::vector<std::int64_t>& list, const Overlap& overlap) {
  list.push_back(overlap.source);
  list.push_back(overlap.image.reversed);
  for (const Cell& cell : {overlap.box.lo, overlap.box.hi, overlap.image.shift})
    list.insert(list.end(), cell.begin(), cell.end());
}

Overlap read_request(const std::int64_t* r) {
  return {static_cast<int>(r[0]),
          {{r[2], r[3], r[4]}, {r[5], r[6], r[7]}},
          {static_cast<Directions>(r[1]), {r[8], r[9], r[10]}}};
}

template <class T>
std::span<std::byte> as_bytes(T* numbers, Index count) {
  return std::as_writable_bytes(std::span(numbers, count));
}

}  // namespace

CopyPlan::CopyPlan(const Layout& sources, const CopyList& wanted, Parities parities)
    : parities_(parities), targets_(wanted.size()) {
  const int me = comm::rank();
  std::vector<std::vector<std::int64_t>> requests(comm::size());
  std::vector<std::vector<Part*>> awaited(comm::size());
  for (std::size_t t = 0; t < wanted.size(); ++t) {
    targets_[t].reserve(wanted[t].size());
    for (Overlap overlap : wanted[t]) {
      const int owner = sources.owner(overlap.source);
      overlap.source -= sources.first(owner);
      targets_[t].push_back({overlap});
      if (owner == me) continue;
      append_request(requests[owner], overlap);
      awaited[owner].push_back(&targets_[t].back());
    }
  }

  const auto asked = comm::all_to_all(requests);
  Index received = 0, sent = 0;
  const auto place = [&](Part& part, Index& offset) {
    part.offset = offset;
    offset += part.overlap.box.volume() * components();
  };
  for (int rank = 0; rank < comm::size(); ++rank) {
    const Index receive_start = received, send_start = sent;
    for (Part* part : awaited[rank]) place(*part, received);
    for (std::size_t i = 0; i < asked[rank].size(); i += request_length) {
      sent_parts_.push_back({read_request(&asked[rank][i])});
      place(sent_parts_.back(), sent);
    }
    if (received > receive_start) receives_.push_back({rank, receive_start, received - receive_start});
    if (sent > send_start) sends_.push_back({rank, send_start, sent - send_start});
  }
  receive_buffer_ = Buffer(received);
  send_buffer_ = Buffer(sent);
}

template <class T>
void CopyPlan::start(const BasicViews<T>& sources, comm::Messages& messages) {
  for (const auto& [rank, offset, size] : receives_)
    messages.receive(as_bytes(receive_buffer_.as<T>() + offset, size), rank);
  if (sends_.empty()) return;
#pragma omp parallel for schedule(dynamic)
  for (const Part& part : sent_parts_) {
    const Overlap& overlap = part.overlap;
    copy(sources[overlap.source], overlap.image,
         BasicView<T>::rows(send_buffer_.as<T>() + part.offset, overlap.box, components()), overlap.box,
         parities_);
  }
  for (const auto& [rank, offset, size] : sends_)
    messages.send(as_bytes(send_buffer_.as<T>() + offset, size), rank);
}

template <class T>
void CopyPlan::deliver(std::size_t target, const BasicViews<T>& sources, const BasicView<T>& to,
                       Parts parts) const {
  for (const auto& [overlap, offset] : targets_[target]) {
    const Box box = overlap.box & to.box;
    if (box.empty() || (parts & (offset < 0 ? local : remote)) == 0) continue;
    if (offset < 0) {
      copy(sources[overlap.source], overlap.image, to, box, parities_);
    } else {
      copy(BasicView<T>::rows(receive_buffer_.as<T>() + offset, overlap.box, components()), {}, to, box,
           parities_);
    }
  }
}

template <class T>
void CopyPlan::deliver_all(const BasicViews<T>& sources, const BasicViews<T>& targets, Parts parts) const {
  if (parts == remote && receives_.empty()) return;
  // Planes share even a single box among the threads, and keep its rows in cache.
  std::vector<std::pair<std::size_t, BasicView<T>>> slabs;
  for (std::size_t t = 0; t < targets.size(); ++t) {
    const Box& box = targets[t].box;
    for (Index k = box.lo[2]; k < box.hi[2] && !targets_[t].empty(); ++k)
      slabs.emplace_back(t, targets[t].over(box.with(2, k, k + 1)));
  }
#pragma omp parallel for schedule(dynamic)
  for (const auto& slab : slabs) deliver(slab.first, sources, slab.second, parts);
}

template <class T>
void CopyPlan::execute(const BasicViews<T>& sources, const BasicViews<T>& targets,
                       const std::function<void()>& meanwhile) {
  comm::Messages messages;
  start(sources, messages);
  deliver_all(sources, targets, local);
  if (meanwhile) meanwhile();
  messages.wait_for_receives();
  deliver_all(sources, targets, remote);
}

template void CopyPlan::deliver_all(const Views&, const Views&, Parts) const;
template void CopyPlan::deliver_all(const BasicViews<float>&, const BasicViews<float>&, Parts) const;
template void CopyPlan::start(const Views&, comm::Messages&);
template void CopyPlan::start(const BasicViews<float>&, comm::Messages&);
template void CopyPlan::deliver(std::size_t, const Views&, const View&, Parts) const;
template void CopyPlan::deliver(std::size_t, const BasicViews<float>&, const BasicView<float>&, Parts) const;
template void CopyPlan::execute(const Views&, const Views&, const std::function<void()>&);
template void CopyPlan::execute(const BasicViews<float>&, const BasicViews<float>&,
                                const std::function<void()>&);

}  // namespace nopal
