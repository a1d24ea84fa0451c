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

}  // namespace nopal::two_punctures
