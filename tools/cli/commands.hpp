// The commands of the program. Each returns its exit status, or throws an InputError or a RunError.
#pragma once

#include <string>
#include <vector>

namespace nopal {

class Simulation;
struct Catalogue;

int run_command(Simulation& sim, bool overwrite);
int check_command(Simulation& sim);
/// All thorns if `thorn` is empty.
int describe_command(const Catalogue& catalogue, const std::string& thorn);

}  // namespace nopal
