// Nopal's interface to MPI. Without a Session, the functions behave as on a single rank. The reductions,
// gathers and broadcasts are collective: every rank must call them, in the same order, from its main thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace nopal::comm {

/// Keeps MPI initialised for as long as it lives; a program makes one. Unless OMP_NUM_THREADS is set, it also
/// divides each node's cores among the ranks on that node.
class Session {
 public:
  Session();
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
};

/// This process's rank, and the number of ranks.
int rank();
int size();
inline bool is_root() { return rank() == 0; }
/// Ends all ranks at once with this exit status. One rank may call it alone.
[[noreturn]] void abort(int status);

/// All-reduce: every rank gets the sum, or the maximum, of all ranks' values.
double sum(double value);
double max(double value);
/// The same for each element, in one reduction.
void sum_each(std::span<double> values);
void max_each(std::span<double> values);
/// The sum over the ranks on this node, which share its memory.
double sum_on_node(double value);
/// An all-reduce of arrays in which each element is non-zero on at most one rank. It combines them by bitwise
/// OR, so the result is exact and does not depend on the number of ranks.
void allreduce_disjoint(std::span<double> values);
/// The number of all-reduces over all ranks so far. Each makes every rank wait for the slowest.
std::int64_t reductions();
/// All-gather: every rank gets the lists of all ranks, joined in the order of the ranks.
std::vector<std::int64_t> concatenate(const std::vector<std::int64_t>& local);
/// Sends `outgoing[r]` to rank r, and returns what each rank sent here.
std::vector<std::vector<std::int64_t>> all_to_all(const std::vector<std::vector<std::int64_t>>& outgoing);
/// Every rank gets the text of the lowest rank whose text is not empty, or an empty string if there is none.
std::string broadcast_first_nonempty(const std::string& local);

/// Runs `work` on every rank. If it throws on any rank, all ranks throw the message of the lowest such rank:
/// as an InputError if it was one, and otherwise as a RunError.
void share_errors(const std::function<void()>& work);
/// Runs `work` on rank 0 alone, and shares its errors as share_errors() does. Collective.
void on_root(const std::function<void()>& work);

/// Lets MPI move all pending messages on, and waits for none. Many MPI libraries move them only during a
/// call.
void make_progress();

/// Owns a set of non-blocking sends and receives. The caller must keep their buffers alive and untouched
/// until wait() returns. The destructor waits too.
class Messages {
 public:
  Messages();
  ~Messages();
  Messages(const Messages&) = delete;
  Messages& operator=(const Messages&) = delete;

  void send(std::span<const double> data, int to);
  void receive(std::span<double> data, int from);
  void send(std::span<const std::byte> data, int to);
  void receive(std::span<std::byte> data, int from);
  void wait_for_receives();
  void wait();

 private:
  struct Requests;
  std::unique_ptr<Requests> requests_;
};

}  // namespace nopal::comm
