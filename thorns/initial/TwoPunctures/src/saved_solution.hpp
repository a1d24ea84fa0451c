// TwoPunctures.h5: a solution with the request that it answers. The README gives the format.
#pragma once

#include <filesystem>

#include "request.hpp"

namespace nopal::two_punctures {

struct SavedSolution {
  Solution solution;
  bool same_binary = false;
  bool same_accuracy = false;
};

void save_solution(const std::filesystem::path& path, const Request& request, const Solution& solution);
/// Collective. Throws a DamagedFile if the contents are wrong, and a RunError if the file cannot be read.
SavedSolution load_solution(const std::filesystem::path& path, const Request& request);

}  // namespace nopal::two_punctures
