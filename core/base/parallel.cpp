#include "core/base/parallel.hpp"

#include <exception>

namespace nopal {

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
  } else if (sharing == Sharing::in_runs) {  // NOLINT(bugprone-branch-clone): the pragmas differ
#pragma omp parallel for schedule(guided, 2)
    for (std::size_t i = 0; i < count; ++i) attempt(i);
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
