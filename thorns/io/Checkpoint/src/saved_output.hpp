// The output files that change during a run, such as time series, as a checkpoint records them. Small ones
// are copied into it. Of a large one that only grows it records the extent, to which the file is cut back.
#pragma once

#include "core/io/hdf5.hpp"
#include "header.hpp"

namespace nopal::checkpoint {

/// The subdirectory of the output directory in which restore_output() unpacks the copies of the output files.
constexpr auto unpacking_folder = ".nopal-restoring";

/// On rank 0: chooses the files to leave in place, the largest first, until the others have at most
/// `most_copied_bytes`. It flushes them to the disk, and returns their extents.
std::map<std::string, Extent> leave_in_place(OutputFolder& output, double most_copied_bytes);
/// On rank 0: copies the files that the header does not leave in place.
void save_output(hdf5::File& file, const OutputFolder& output, const Header& header);

/// Puts the output back as it was when the run wrote the checkpoint `name` in its directory. If the copies of
/// the output cannot be read or unpacked, it throws as read_header() does, and no file has changed.
/// Collective.
void restore_output(DriverContext& sim, const std::string& name, const Header& header);

}  // namespace nopal::checkpoint
