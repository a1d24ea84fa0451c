#include "matrix.hpp"

#include <algorithm>
#include <numeric>

namespace nopal::two_punctures {

std::vector<double> Matrix::apply(std::span<const double> array, std::size_t stride) const {
  const std::size_t slabs = array.size() / (columns_ * stride);
  std::vector<double> result(slabs * rows_ * stride);
  for (std::size_t slab = 0; slab < slabs; ++slab) {
    const auto in = array.subspan(slab * columns_ * stride, columns_ * stride);
    for (std::size_t i = 0; i < rows_; ++i) {
      const auto row = std::span(entries_).subspan(i * columns_, columns_);
      const auto out = std::span(result).subspan((slab * rows_ + i) * stride, stride);
      if (stride == 1) {
        out[0] = std::transform_reduce(row.begin(), row.end(), in.begin(), 0.0);
      } else {
        for (std::size_t j = 0; j < columns_; ++j) add_multiple(out, row[j], in.subspan(j * stride, stride));
      }
    }
  }
  return result;
}

void BandMatrix::factorise() {
  const std::span entries(entries_);
  for (std::size_t k = 0; k < size_; ++k) {
    const std::size_t count = std::min(half_width_, size_ - 1 - k);
    const auto below = [&](std::size_t j) { return entries.subspan(index(k + 1, j), count); };
    // The diagonal keeps the pivot's inverse, so that a solve needs no division.
    const double inverse = entries[index(k, k)] = 1 / entries[index(k, k)];
    for (double& entry : below(k)) entry *= inverse;
    for (std::size_t j = k + 1; j <= k + count; ++j) add_multiple(below(j), -entries[index(k, j)], below(k));
  }
}

void BandMatrix::solve(std::span<double> x) const {
  const std::span entries(entries_);
  for (std::size_t k = 0; k < size_; ++k) {
    const std::size_t count = std::min(half_width_, size_ - 1 - k);
    add_multiple(x.subspan(k + 1, count), -x[k], entries.subspan(index(k + 1, k), count));
  }
  for (std::size_t k = size_; k-- > 0;) {
    const std::size_t count = std::min(half_width_, k);
    x[k] *= entries[index(k, k)];
    add_multiple(x.subspan(k - count, count), -x[k], entries.subspan(index(k - count, k), count));
  }
}

}  // namespace nopal::two_punctures
