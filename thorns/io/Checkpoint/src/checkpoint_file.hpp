// Writes and reads one checkpoint. All functions are collective. Besides its own fields, an MPI rank needs
// memory for only one box, or a few megabytes of small ones, at a time.
#pragma once

#include "header.hpp"

namespace nopal::checkpoint {

/// The size in bytes of the fields in a checkpoint of the present state.
double field_bytes(const DriverContext& sim);

/// Output files beyond `most_copied_bytes` are left in place (saved_output.hpp).
void write_checkpoint(DriverContext& sim, const std::filesystem::path& path, double most_copied_bytes);

// These two throw a DamagedFile if a checksum or the structure is wrong, a RunError if the file system
// fails, and an InputError if the checkpoint is valid but this run cannot use it.
Header read_header(const std::filesystem::path& path);
/// Gives the simulation its mesh and fields. It changes no file.
void read_fields(DriverContext& sim, const std::filesystem::path& path, const Header& header);

}  // namespace nopal::checkpoint
