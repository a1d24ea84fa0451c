// Loops on all of a rank's threads.
#pragma once

#include <cstddef>
#include <functional>

#include "core/base/buffer.hpp"

namespace nopal {

/// `one_by_one` suits uneven items. `in_runs` gives each thread long runs of neighbouring items.
enum class Sharing { one_by_one, in_runs };

/// Calls work(i) for each i < count. If calls throw, it throws one of their exceptions at the end.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work,
                  Sharing sharing = Sharing::one_by_one);

/// The calling thread's scratch, for use within one item of a loop.
Buffer& thread_scratch();

}  // namespace nopal
