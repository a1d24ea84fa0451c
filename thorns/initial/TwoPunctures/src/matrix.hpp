// Small dense and banded matrices.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/math/gmres.hpp"

namespace nopal::two_punctures {

/// A dense matrix, stored by rows.
class Matrix {
 public:
  Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), entries_(rows * columns) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  double& operator()(std::size_t i, std::size_t j) { return entries_[i * columns_ + j]; }
  double operator()(std::size_t i, std::size_t j) const { return entries_[i * columns_ + j]; }

  /// Applies the matrix along the middle index of `array`, whose extents are [any][columns][stride].
  [[nodiscard]] std::vector<double> apply(std::span<const double> array, std::size_t stride) const;

 private:
  std::size_t rows_, columns_;
  std::vector<double> entries_;
};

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

}  // namespace nopal::two_punctures
