// Writes and reads one checkpoint. All functions are collective, and a rank holds one box more than its own
// at most.
#pragma once

#include "header.hpp"

namespace nopal::checkpoint {

/// About the size of a checkpoint of the run as it stands.
double checkpoint_bytes(Simulation& sim);

void write_checkpoint(Simulation& sim, const std::filesystem::path& path);

// These two throw a RunError if the file is damaged, and an InputError if it is sound but of no use.
Header read_header(const std::filesystem::path& path);
/// Gives the simulation its mesh, and checks the copies of the output. It changes no file.
void read_fields(Simulation& sim, const std::filesystem::path& path, const Header& header);

/// Writes the copies of the output back into a folder that has been rewound.
void restore_output(Simulation& sim, const std::filesystem::path& path, const Header& header);

}  // namespace nopal::checkpoint
