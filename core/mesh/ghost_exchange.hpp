// Fills the ghost cells of one level, in two halves between which the caller can do other work.
//
// Each piece of a box fills only its own planes of the box's ghost cells (Layout::grown_pieces_of). The
// pieces on the two sides of a cut then swap whole planes, which are contiguous in memory and need no
// packing. So a cut adds no prolongation, and every ghost cell has the bits that it would have in the uncut
// box.
#pragma once

#include "core/mesh/copy_plan.hpp"

namespace nopal {

/// A cut between one of this rank's patches and the piece of the same box that another rank has.
struct Seam {
  std::size_t patch = 0;
  int rank = 0;
  Box sent;      ///< The patch's planes beside the cut, with their ghost cells.
  Box received;  ///< Its planes of ghost cells beyond the cut.
};

/// The seams of one rank; there are at most two.
std::vector<Seam> seams_of(const Layout& layout, int rank, Index ghosts);

/// What a rank's patches of one level wait for.
struct RemoteGhosts {
  RemoteGhosts() = default;
  /// `copies` lists the ghost cells that the patches take from the boxes of their own level.
  RemoteGhosts(const Layout& layout, const CopyList& copies, Index ghosts);

  std::vector<Seam> seams;
  std::vector<Boxes> awaited;       ///< For each patch, the ghost cells that come from other ranks.
  bool seams_pass_them_on = false;  ///< Whether some of those lie in the planes that a seam sends.
};

/// One filling of the ghost cells. The patches' own cells must stay unchanged for as long as it lives.
template <class T>
class GhostExchange {
 public:
  /// Posts the messages, and fills the ghost cells that need none. `fill_edge` must fill those that the level
  /// does not have itself. Collective.
  GhostExchange(CopyPlan& copies, const RemoteGhosts& remote, const BasicViews<T>& patches, Index ghosts,
                const std::function<void()>& fill_edge);
  /// Waits for the messages, and fills the remaining ghost cells. A rank that has patches must call it once.
  void finish();
  /// Waits until the other ranks have taken what was sent. The destructor does so too.
  void wait_for_sends() {
    copy_messages_.wait();
    seam_messages_.wait();
  }

 private:
  [[nodiscard]] std::span<std::byte> planes(std::size_t patch, const Box& box) const;
  void send_seams();

  CopyPlan& copies_;
  const RemoteGhosts& remote_;
  const BasicViews<T>& patches_;
  BasicViews<T> with_ghosts_;
  comm::Messages copy_messages_;
  comm::Messages seam_messages_;
};

}  // namespace nopal
