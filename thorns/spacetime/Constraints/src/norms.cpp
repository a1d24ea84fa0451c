// The norms of the constraints in time, and the refinement criterion that they offer.
#include "Constraints/interface.hpp"

namespace nopal::constraints {

// Tags by Δx √H_abs, where H_abs is the sum of the absolute values of the terms of the Hamiltonian constraint
// (eq. 49 of arXiv:2112.10567).
void tag_hamiltonian(const TagHamiltonian& in) {
  in.tags.add_where_above("dx * sqrt(" + in.hamiltonian_abs.full_name() + ")",
                          in.tags.limit(/*power=*/1, in.param.tag_threshold));
}

void check_shell(const CheckShell& in) {
  const Parameters& p = in.param;
  if (p.inner_radius > 0 && p.inner_radius >= p.outer_radius)
    in.sim.reject("Constraints::inner_radius", "must be less than Constraints::outer_radius");
  const Domain& domain = in.sim.domain();
  for (int d = 0; d < 3 && p.outer_radius > 0; ++d) {
    const double low = domain.origin[d], high = low + domain.extent(d);
    const bool periodic = domain.is_periodic(d);
    if (periodic ? p.centre[d] < low || p.centre[d] > high : !domain.contains(p.centre))
      return in.sim.reject("Constraints::centre", "is outside the domain");
    if (periodic && p.outer_radius > std::min(high - p.centre[d], p.centre[d] - low) &&
        p.outer_radius < high - low)
      in.sim.warn("the shell of Constraints ends at the periodic faces, and does not wrap round");
  }
  for (const Directions reversed : domain.symmetries())
    for (int d = 0; d < 3; ++d)
      if ((reversed & direction(d)) != 0 && p.centre[d] != 0)
        return in.sim.reject("Constraints::centre",
                             "must lie on the domain's planes of reflection and its axis of rotation");
}

void write_norms(const WriteNorms& in) {
  VariableList variables{&in.hamiltonian, &in.momentum};
  if (in.param.outer_radius > 0) variables.insert(variables.end(), {&in.shell_hamiltonian, &in.shell_source});
  // The components are H, the three M_i, and then H and its source within the shell.
  const auto norms = reduce(in.sim, components_of(variables));
  append_reduction(in.sim, "hamiltonian", "norm2", norms[0].norm2);
  append_reduction(in.sim, "momentum", "norm2", length(vec([&](int i) { return norms[1 + i].norm2; })));
  if (in.param.outer_radius == 0) return;

  // norm2 is a mean over the whole domain, and eq. 72 of arXiv:2112.10567 is an integral.
  const Domain& domain = in.sim.domain();
  const double volume = static_cast<double>(domain.box(0).volume()) *
                        static_cast<double>(domain.symmetries().size()) * std::pow(domain.dx, 3);
  const double error = norms[4].norm2, source = norms[5].norm2;
  append_scalars(in.sim, "constraints-shell",
                 {{"hamiltonian_in_shell", error * std::sqrt(volume)},
                  {"hamiltonian_over_source", source > 0 ? error / source : 0}});
}

}  // namespace nopal::constraints
