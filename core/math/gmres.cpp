#include "core/math/gmres.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace nopal {
namespace {

double dot(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

struct Rotation {
  double cosine, sine;

  void apply(double& upper, double& lower) const {
    const double rotated = cosine * upper + sine * lower;
    lower = cosine * lower - sine * upper;
    upper = rotated;
  }
};

}  // namespace

std::vector<double> gmres(const LinearMap& map, std::span<const double> rhs, double reduction,
                          std::size_t iterations) {
  std::vector<double> next(rhs.begin(), rhs.end());
  double length = std::sqrt(dot(next, next));
  const double goal = reduction * length;

  // Givens rotations keep the map triangular in the Krylov basis. The last entry of the rotated
  // right-hand side is then the part that the basis cannot reach, the residual.
  std::vector<std::vector<double>> basis;
  std::vector<std::vector<double>> columns;
  std::vector<Rotation> rotations;
  std::vector<double> target{length};
  for (std::size_t n = 0; n < iterations && std::abs(target[n]) > goal; ++n) {
    for (double& entry : next) entry /= length;
    basis.push_back(std::move(next));
    next = map(basis.back());

    std::vector<double>& column = columns.emplace_back(n + 1);
    for (std::size_t i = 0; i <= n; ++i) {
      column[i] = dot(next, basis[i]);
      add_multiple(next, -column[i], basis[i]);
    }
    length = std::sqrt(dot(next, next));

    for (std::size_t i = 0; i < n; ++i) rotations[i].apply(column[i], column[i + 1]);
    const double diagonal = std::hypot(column[n], length);
    rotations.push_back({.cosine = column[n] / diagonal, .sine = length / diagonal});
    column[n] = diagonal;
    target.push_back(0);
    rotations[n].apply(target[n], target[n + 1]);
  }

  std::vector<double> x(rhs.size());
  for (std::size_t n = basis.size(); n-- > 0;) {
    const double weight = target[n] / columns[n][n];
    add_multiple(std::span(target).first(n), -weight, columns[n]);
    add_multiple(x, weight, basis[n]);
  }
  return x;
}

}  // namespace nopal
