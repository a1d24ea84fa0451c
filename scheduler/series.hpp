// Time series in the layouts of the Einstein Toolkit, which kuibit reads.
#pragma once

#include "core/math/multipoles.hpp"
#include "scheduler/simulation.hpp"

namespace nopal {

/// A row of `<name>.<reduction>.asc`: iteration, time, value. Of two thorns that give the same row, one is
/// heard.
void append_reduction(Simulation& sim, const std::string& name, const std::string& reduction, double value);

/// A row of `<group>..asc`, in Carpet's 0D layout: time in column 9, and the data from column 13 on.
void append_scalars(Simulation& sim, const std::string& group,
                    const std::vector<std::pair<std::string, double>>& data);

/// A row of `mp_<name>_l<l>_m<m>_r<radius>.asc` for each mode: time, real part, imaginary part.
void append_multipoles(Simulation& sim, const std::string& name, double radius,
                       const std::vector<Multipoles::Mode>& modes);

}  // namespace nopal
