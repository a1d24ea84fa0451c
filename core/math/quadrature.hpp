// Rules for integrals in one dimension.
#pragma once

#include <string>
#include <vector>

namespace nopal {

enum class Rule { midpoint, trapezium, simpson, boole, gauss_legendre };

/// By the spelling of the enumerator, which keyword parameters share.
Rule rule_named(const std::string& name);

struct Node {
  double x = 0;
  double weight = 0;
};
using Quadrature = std::vector<Node>;

/// `steps` counts the nodes of an open rule, and the intervals of a closed one. It rounds up to a multiple of
/// two for Simpson's rule, and of four for Boole's.
Quadrature quadrature(Rule rule, int steps, double from, double to);

/// Over φ from 0 to 2π, where the ends are one node.
Quadrature azimuthal_quadrature(Rule rule, int steps);

/// Over θ with the measure sin θ dθ. Gauss-Legendre nodes are taken in cos θ. No node is on a pole.
Quadrature polar_quadrature(Rule rule, int steps);

}  // namespace nopal
