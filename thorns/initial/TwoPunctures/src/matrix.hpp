// Small dense matrices.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/math/band_matrix.hpp"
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

}  // namespace nopal::two_punctures
