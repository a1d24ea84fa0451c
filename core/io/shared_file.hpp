// An HDF5 file that all ranks write, and that appears whole or not at all.
#pragma once

#include <functional>

#include "core/io/hdf5.hpp"

namespace nopal {

/// The root lays the file out under a temporary name and reserves its space, so that a full disk is
/// met by one rank and not inside a collective call. Then every rank fills its parts, the file is
/// flushed to the disk, and it is renamed. On failure all ranks throw a RunError, and nothing is left.
void write_shared_file(const std::filesystem::path& path, const std::function<void(hdf5::File&)>& lay_out,
                       const std::function<void(hdf5::File&)>& fill);

}  // namespace nopal
