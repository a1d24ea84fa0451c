#include "core/base/comm.hpp"

#include <fmt/format.h>
#include <mpi.h>
#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <numeric>
#include <thread>

#include "core/base/errors.hpp"

namespace nopal::comm {
namespace {

// Only the main thread may call MPI, but any thread may ask for these, so the Session keeps them here.
int own_rank = 0;
int rank_count = 1;

constexpr auto wait_limit_name = "NOPAL_MAX_WAIT_MINUTES";
/// Ranks also wait while others write a checkpoint, which can take over an hour on a slow file system.
constexpr double default_wait_minutes = 120;

/// Marks, for as long as it lives, that the main thread depends on other ranks. Waits may be nested.
struct Wait {
  Wait() {
    ++changes;
    ++depth;
  }
  ~Wait() {
    ++changes;
    --depth;
  }
  Wait(const Wait&) = delete;
  Wait& operator=(const Wait&) = delete;

  static inline std::atomic<int> depth = 0;
  static inline std::atomic<std::uint64_t> changes = 0;
};

/// Ends the process once a single Wait has lasted `minutes`. MPI itself may wait for ever for a lost node.
void watch_waits(const std::stop_token& stop, double minutes, const std::string& message) {
  // Naps are counted instead of reading a clock, so that the time for which a job is suspended does not
  // count.
  const std::chrono::duration<double> limit(60 * minutes), nap(std::min(1.0, limit.count() / 10));
  std::mutex mutex;
  std::unique_lock held(mutex);
  std::condition_variable_any alarm;
  std::uint64_t seen = Wait::changes;
  for (double naps = 0; naps < limit / nap;) {
    if (alarm.wait_for(held, stop, nap, [&] { return stop.stop_requested(); })) return;
    const std::uint64_t now = Wait::changes;
    naps = Wait::depth > 0 && now == seen ? naps + 1 : 0;
    seen = now;
  }
  // This thread may not call MPI_Abort, and the main thread may hold the lock of stderr.
  [[maybe_unused]] const auto ignored = write(STDERR_FILENO, message.data(), message.size());
  std::_Exit(exit_failed);
}

std::jthread watchdog;

/// The limit on a wait in minutes, or 0 for none. A launcher may pass the variable to some ranks only.
double agreed_wait_minutes() {
  const char* own = std::getenv(wait_limit_name);
  const std::string text = broadcast_first_nonempty(own == nullptr ? "" : own);
  if (text.empty()) return default_wait_minutes;
  char* end = nullptr;
  const double minutes = std::strtod(text.c_str(), &end);
  if (*end == '\0' && minutes >= 0) return minutes;
  throw InputError(
      fmt::format("{} is \"{}\", but must be a number of minutes, or 0 for no limit", wait_limit_name, text));
}

void start_watchdog() {
  const double minutes = agreed_wait_minutes();
  if (size() == 1 || minutes == 0) return;
  std::string host(MPI_MAX_PROCESSOR_NAME, '\0');
  int length = 0;
  MPI_Get_processor_name(host.data(), &length);
  host.resize(length);
  watchdog = std::jthread(watch_waits, minutes,
                          fmt::format("error: rank {} on {} has waited {:g} minutes for other ranks or for a "
                                      "file, and ends the job. A node, the network or the file system may "
                                      "have failed; if so long a wait is normal for this run, raise {}\n",
                                      rank(), host, minutes, wait_limit_name));
}

/// The communicator of the ranks on this node, which share its memory.
MPI_Comm this_node() {
  static MPI_Comm node = [] {
    MPI_Comm made{};
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &made);
    return made;
  }();
  return node;
}

/// The cores that this rank may use. Under OMP_PROC_BIND or OMP_PLACES, OpenMP has already bound the main
/// thread to the first place, so its affinity would show that place alone.
cpu_set_t usable_cores() {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> numbers(omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, numbers.data());
    for (const int number : numbers) CPU_SET(number, &cores);
  }
  if (CPU_COUNT(&cores) == 0) sched_getaffinity(0, sizeof cores, &cores);
  return cores;
}

/// The cores that this rank may use, divided by the number of ranks that may use them too.
int fair_thread_count() {
  const cpu_set_t local = usable_cores();
  const Wait waiting;
  MPI_Comm node = this_node();
  int neighbours = 0;
  MPI_Comm_size(node, &neighbours);
  std::vector<cpu_set_t> masks(neighbours);
  MPI_Allgather(&local, sizeof local, MPI_BYTE, masks.data(), sizeof local, MPI_BYTE, node);
  int sharing = 0;
  for (auto& mask : masks) {
    CPU_AND(&mask, &mask, &local);
    sharing += CPU_COUNT(&mask) > 0 ? 1 : 0;
  }
  return std::max(1, CPU_COUNT(&local) / std::max(1, sharing));
}

std::int64_t reduction_count = 0;

template <class T>
void reduce(std::span<T> values, MPI_Datatype type, MPI_Op operation) {
  if (size() == 1) return;
  const Wait waiting;
  ++reduction_count;
  MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), type, operation,
                MPI_COMM_WORLD);
}

void wait_for_all(std::vector<MPI_Request>& requests) {
  if (requests.empty()) return;
  const Wait waiting;
  MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
  requests.clear();
}

/// MPI counts in ints, so a buffer is sent as several messages if it is longer than this.
constexpr std::size_t longest_message = std::size_t{1} << 30;

std::vector<int> offsets_of(const std::vector<int>& counts) {
  std::vector<int> offsets(counts.size() + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), offsets.begin() + 1);
  return offsets;
}

void finalise() {
  {
    const Wait waiting;
    MPI_Finalize();
  }
  watchdog = std::jthread();
}

}  // namespace

Session::Session() {
  // A lone process spawns nothing, so Open MPI need not start a daemon for it.
  setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &own_rank);
  MPI_Comm_size(MPI_COMM_WORLD, &rank_count);
  try {
    start_watchdog();
  } catch (const InputError&) {
    finalise();
    throw;
  }
  const int threads = fair_thread_count();
  if (std::getenv("OMP_NUM_THREADS") == nullptr) omp_set_num_threads(threads);
  if (provided < MPI_THREAD_FUNNELED && omp_get_max_threads() > 1) {
    omp_set_num_threads(1);
    if (is_root())
      std::fputs("warning: this MPI library lacks MPI_THREAD_FUNNELED, so each rank uses one thread\n",
                 stderr);
  }
}

Session::~Session() {
  finalise();
  own_rank = 0;
  rank_count = 1;
}

int rank() { return own_rank; }
int size() { return rank_count; }

void abort(int status) {
  const Wait waiting;
  if (size() > 1) MPI_Abort(MPI_COMM_WORLD, status);
  std::_Exit(status);
}

void sum_each(std::span<double> values) { reduce(values, MPI_DOUBLE, MPI_SUM); }
void max_each(std::span<double> values) { reduce(values, MPI_DOUBLE, MPI_MAX); }

double sum(double value) {
  sum_each({&value, 1});
  return value;
}

double max(double value) {
  max_each({&value, 1});
  return value;
}

std::int64_t reductions() { return reduction_count; }

double sum_on_node(double value) {
  const Wait waiting;
  if (size() > 1) MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, this_node());
  return value;
}

void allreduce_disjoint(std::span<double> values) { reduce(values, MPI_UINT64_T, MPI_BOR); }

std::vector<std::int64_t> concatenate(const std::vector<std::int64_t>& local) {
  if (size() == 1) return local;
  const Wait waiting;
  const int count = static_cast<int>(local.size());
  std::vector<int> counts(size());
  MPI_Allgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, MPI_COMM_WORLD);
  const auto offsets = offsets_of(counts);
  std::vector<std::int64_t> all(offsets.back());
  MPI_Allgatherv(local.data(), count, MPI_INT64_T, all.data(), counts.data(), offsets.data(), MPI_INT64_T,
                 MPI_COMM_WORLD);
  return all;
}

std::vector<std::vector<std::int64_t>> all_to_all(const std::vector<std::vector<std::int64_t>>& outgoing) {
  if (size() == 1) return outgoing;
  const Wait waiting;
  std::vector<int> send_counts;
  std::vector<std::int64_t> sent;
  for (const auto& list : outgoing) {
    send_counts.push_back(static_cast<int>(list.size()));
    sent.insert(sent.end(), list.begin(), list.end());
  }
  std::vector<int> counts(size());
  MPI_Alltoall(send_counts.data(), 1, MPI_INT, counts.data(), 1, MPI_INT, MPI_COMM_WORLD);
  const auto offsets = offsets_of(counts);
  std::vector<std::int64_t> received(offsets.back());
  MPI_Alltoallv(sent.data(), send_counts.data(), offsets_of(send_counts).data(), MPI_INT64_T, received.data(),
                counts.data(), offsets.data(), MPI_INT64_T, MPI_COMM_WORLD);
  std::vector<std::vector<std::int64_t>> incoming(counts.size());
  for (std::size_t r = 0; r < counts.size(); ++r)
    incoming[r].assign(received.begin() + offsets[r], received.begin() + offsets[r + 1]);
  return incoming;
}

std::string broadcast_first_nonempty(const std::string& local) {
  if (size() == 1) return local;
  const Wait waiting;
  int first = local.empty() ? size() : rank();
  reduce(std::span(&first, 1), MPI_INT, MPI_MIN);
  if (first == size()) return {};
  std::string text = local;
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, first, MPI_COMM_WORLD);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, first, MPI_COMM_WORLD);
  return text;
}

void share_errors(const std::function<void()>& work) {
  const Wait waiting;   // The work may wait for other ranks itself, as parallel HDF5 does.
  std::string failure;  // The kind of error in one letter, then its message.
  try {
    work();
  } catch (const InputError& error) {
    failure = std::string("i") + error.what();
  } catch (const std::exception& error) {
    failure = std::string("r") + error.what();
  }
  failure = broadcast_first_nonempty(failure);
  if (failure.empty()) return;
  if (failure[0] == 'i') throw InputError(failure.substr(1));
  throw RunError(failure.substr(1));
}

void on_root(const std::function<void()>& work) {
  share_errors([&] {
    if (is_root()) work();
  });
}

void make_progress() {
  int found = 0;
  if (size() > 1) MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, MPI_STATUS_IGNORE);
}

struct Messages::Requests {
  std::vector<MPI_Request> sends;
  std::vector<MPI_Request> receives;
};

Messages::Messages() : requests_(std::make_unique<Requests>()) {}
Messages::~Messages() { wait(); }

void Messages::send(std::span<const double> data, int to) { send(std::as_bytes(data), to); }
void Messages::receive(std::span<double> data, int from) { receive(std::as_writable_bytes(data), from); }

void Messages::send(std::span<const std::byte> data, int to) {
  for (std::size_t at = 0; at == 0 || at < data.size(); at += longest_message)
    MPI_Isend(data.data() + at, static_cast<int>(std::min(longest_message, data.size() - at)), MPI_BYTE, to,
              0, MPI_COMM_WORLD, &requests_->sends.emplace_back());
}

void Messages::receive(std::span<std::byte> data, int from) {
  for (std::size_t at = 0; at == 0 || at < data.size(); at += longest_message)
    MPI_Irecv(data.data() + at, static_cast<int>(std::min(longest_message, data.size() - at)), MPI_BYTE, from,
              0, MPI_COMM_WORLD, &requests_->receives.emplace_back());
}

void Messages::wait_for_receives() { wait_for_all(requests_->receives); }

void Messages::wait() {
  wait_for_all(requests_->receives);
  wait_for_all(requests_->sends);
}

}  // namespace nopal::comm
