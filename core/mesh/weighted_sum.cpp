#include "core/mesh/weighted_sum.hpp"

#include <utility>

#include "core/math/real.hpp"

namespace nopal {
namespace {

template <int Terms>
void sum_of(const Weights& weights, const Rows& rows, double* out, Index length) {
  // Copies, which the stores cannot alias, stay in registers.
  std::array<Real, Terms> w;
  std::array<const double*, Terms> row{};
  for (int k = 0; k < Terms; ++k) {
    w[k] = weights[k];
    row[k] = rows[k];
  }
  const auto at = [&](Index i) {
    Real total = w[0] * load(row[0] + i);
    for (int k = 1; k < Terms; ++k) total += w[k] * load(row[k] + i);
    return total;
  };
  if (length < lanes) {
    store_first(at(0), out, length);
    return;
  }
  for (Index i = 0; i + lanes < length; i += lanes) store(at(i), out + i);
  store(at(length - lanes), out + length - lanes);
}

}  // namespace

void weighted_sum(int terms, const Weights& weights, const Rows& rows, double* out, Index length) {
  static constexpr auto by_terms = []<int... N>(std::integer_sequence<int, N...>) {
    return std::array{sum_of<N + 1>...};
  }(std::make_integer_sequence<int, max_stencil_points>());
  by_terms[terms - 1](weights, rows, out, length);
}

}  // namespace nopal
