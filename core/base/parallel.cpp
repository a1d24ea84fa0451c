#include "core/base/parallel.hpp"

#include <omp.h>

#include <atomic>
#include <exception>
#include <vector>

namespace nopal {
namespace {

/// The progress through one thread's run of work, on a cache line of its own.
struct alignas(64) Run {
  std::atomic<std::size_t> taken = 0;
  std::atomic<std::size_t> taken_from_end = 0;
};

/// Each thread starts on the same run in every sweep, so it finds in its own cache what it wrote in the last
/// one. A thread that has finished helps the others, from the ends of their runs.
void share_in_runs(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::vector<Run> runs(omp_get_max_threads());
#pragma omp parallel
  for (std::size_t n = 0; n < runs.size(); ++n) {
    const std::size_t number = (omp_get_thread_num() + n) % runs.size();
    const std::size_t begin = count * number / runs.size(), end = count * (number + 1) / runs.size();
    Run& run = runs[number];
    for (std::size_t next = begin; run.taken++ < end - begin; ++next)
      work(n == 0 ? next : end - 1 - run.taken_from_end++);
  }
}

}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work, Sharing sharing) {
  std::exception_ptr failure;
  const auto attempt = [&](std::size_t i) {
    try {
      work(i);
    } catch (...) {
#pragma omp critical(nopal_failure)
      failure = std::current_exception();
    }
  };
  if (count == 1) {
    work(0);
  } else if (sharing == Sharing::in_runs) {
    share_in_runs(count, attempt);
  } else if (count > 0) {
#pragma omp parallel for schedule(dynamic)
    for (std::size_t i = 0; i < count; ++i) attempt(i);
  }
  if (failure) std::rethrow_exception(failure);
}

Buffer& thread_scratch() {
  static thread_local Buffer scratch;
  return scratch;
}

}  // namespace nopal
