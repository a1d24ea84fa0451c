#include "expansion.hpp"

namespace nopal::horizon_finder {

Slice::Slice(Fields fields, const Point& offset) {
  const auto value = [&](int c) { return fields[c].value + dot(fields[c].d, offset); };
  const auto gradient = [&](int c) { return fields[c].d + dot(fields[c].dd, offset); };
  constexpr int gt = 1, trK = 7, At = 8;
  const double per_chi = 1 / value(0);
  const Point d_chi = gradient(0);
  for (int c = 0; c < 6; ++c) {
    g.components[c] = per_chi * value(gt + c);
    K.components[c] = per_chi * value(At + c) + g.components[c] * value(trK) / 3;
    const Point d_gt = gradient(gt + c);
    for (int k = 0; k < 3; ++k) d_g[k].components[c] = per_chi * (d_gt[k] - g.components[c] * d_chi[k]);
  }
  gu = inverse(g);
}

// The surface is the zero of F = ln r - s(θ, φ). `dF` and `ddF` are its derivatives times r and r².
Element::Element(const Slice& slice, const SphereGrid::Direction& direction, const SphereJet& s) {
  const Point &n = direction.n, &a = direction.e_theta, &b = direction.e_phi;
  const double r = std::exp(s[0]);
  const Point slope = s[1] * a + s[2] * b, dF = n - slope;
  const Sym<double> across = sym([&](int i, int j) { return a[i] * a[j] + b[i] * b[j]; });
  const Sym<double> ddF = across + sym([&](int i, int j) {
                            return n[i] * slope[j] + slope[i] * n[j] - n[i] * n[j] - s[3] * a[i] * a[j] -
                                   s[4] * (a[i] * b[j] + b[i] * a[j]) - s[5] * b[i] * b[j];
                          });

  const double norm = std::sqrt(dot(dot(slice.gu, dF), dF));
  normal_down = 1 / norm * dF;
  normal = dot(slice.gu, normal_down);
  const Sym<double> projector = slice.gu - sym([&](int i, int j) { return normal[i] * normal[j]; });
  const double connection = contract_with(projector, [&](int i, int j) {
    return sum([&](int k) {
      return 0.5 * normal[k] * (slice.d_g[i](k, j) + slice.d_g[j](k, i) - slice.d_g[k](i, j));
    });
  });
  area = std::sqrt(determinant(slice.g)) * r * r * norm;
  mean_curvature = contract(projector, ddF) / (r * norm) - connection;
  expansion = mean_curvature - contract(projector, slice.K);
  residual = 2 * r * norm * expansion / contract(projector, across);  // the weight of Gundlach (1998)
}

}  // namespace nopal::horizon_finder
