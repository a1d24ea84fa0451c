// Banded linear systems.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace nopal {

/// A square matrix that vanishes where |i - j| > half_width.
class BandMatrix {
 public:
  BandMatrix(std::size_t size, std::size_t half_width)
      : size_(size), half_width_(half_width), entries_(size * (2 * half_width + 1)) {}

  double& operator()(std::size_t i, std::size_t j) { return entries_[index(i, j)]; }

  /// Replaces the matrix by its LU factors. There is no pivoting, so it should be diagonally dominant.
  void factorise();
  /// Replaces `x` by the solution that has `x` as its right-hand side, given the factors.
  void solve(std::span<double> x) const;

 private:
  /// Storage is by columns, which makes every inner loop a contiguous update and none a reduction.
  [[nodiscard]] std::size_t index(std::size_t i, std::size_t j) const {
    return 2 * half_width_ * j + half_width_ + i;
  }

  std::size_t size_, half_width_;
  std::vector<double> entries_;
};

}  // namespace nopal
