// Moves cells from a level's boxes, on any rank, to regions that this rank wants filled.
#pragma once

#include "core/base/buffer.hpp"
#include "core/base/comm.hpp"
#include "core/mesh/copy_list.hpp"
#include "core/mesh/view.hpp"

namespace nopal {

/// It is built once after a regrid. Each use then costs one non-blocking message for each pair of ranks that
/// share data. Each rank plans only what it receives, and tells the senders. One plan serves for doubles and
/// floats.
class CopyPlan {
 public:
  CopyPlan() = default;
  /// `wanted` lists what each of this rank's targets needs from the boxes of `sources`. Collective.
  CopyPlan(const Layout& sources, const CopyList& wanted, Parities parities);

  /// Posts the messages. `sources` are this rank's boxes, in the layout's order. Collective.
  template <class T = double>
  void start(const BasicViews<T>& sources, comm::Messages& messages);

  enum Parts { local = 1, remote = 2, all = 3 };
  /// Fills those cells of a target that lie in `to.box`. Parts from other ranks need the messages to have
  /// arrived. Several threads may call it at once.
  template <class T = double>
  void deliver(std::size_t target, const BasicViews<T>& sources, const BasicView<T>& to,
               Parts parts = all) const;

  /// The same for all the targets, on all threads.
  template <class T>
  void deliver_all(const BasicViews<T>& sources, const BasicViews<T>& targets, Parts parts) const;

  /// Fills all the targets, on all threads. `meanwhile` runs while the messages travel. Collective.
  template <class T = double>
  void execute(const BasicViews<T>& sources, const BasicViews<T>& targets,
               const std::function<void()>& meanwhile = {});

 private:
  struct Part {
    Overlap overlap;    ///< The number of its source box counts from the first box of the rank that owns it.
    Index offset = -1;  ///< Its place in the message buffer, or -1 if this rank has the source itself.
  };
  struct Message {
    int rank;
    Index offset;
    Index size;
  };

  [[nodiscard]] Index components() const { return std::ssize(parities_); }

  Parities parities_;
  std::vector<std::vector<Part>> targets_;
  std::vector<Part> sent_parts_;
  std::vector<Message> sends_;
  std::vector<Message> receives_;
  Buffer send_buffer_;
  Buffer receive_buffer_;
};

}  // namespace nopal
