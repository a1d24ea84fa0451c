// The generalised minimal residual method of Saad and Schultz (1986).
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace nopal {

/// y += factor * x
inline void add_multiple(std::span<double> y, double factor, std::span<const double> x) {
  for (std::size_t i = 0; i < y.size(); ++i) y[i] += factor * x[i];
}

using LinearMap = std::function<std::vector<double>(std::span<const double>)>;

/// Approximates the x with map(x) = rhs, starting from zero. It stops when the residual's 2-norm has
/// fallen by the factor `reduction` or after `iterations`, so the caller must judge the result.
std::vector<double> gmres(const LinearMap& map, std::span<const double> rhs, double reduction,
                          std::size_t iterations);

}  // namespace nopal
