// Memory for grid data.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace nopal {

/// Uninitialised doubles, aligned to a cache line and on huge pages where that pays. A vector load
/// may reach a few cache lines past either end.
class Buffer {
 public:
  static constexpr std::ptrdiff_t line = 8;  ///< Doubles in a cache line.

  Buffer() = default;
  explicit Buffer(std::size_t size);

  /// Makes room for `size` doubles. The contents are lost if it grows.
  void reserve(std::size_t size) {
    if (size <= size_ && memory_) return;
    memory_.reset();
    *this = Buffer(size);
  }
  /// Fills the buffer with NaN, so that a read of unwritten memory shows.
  void poison();

  [[nodiscard]] double* data() const { return memory_.get() + margin; }
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  static constexpr std::ptrdiff_t margin = 4 * line;
  struct Free {
    void operator()(double* memory) const { std::free(memory); }
  };
  std::unique_ptr<double, Free> memory_;
  std::size_t size_ = 0;
};

}  // namespace nopal
