// A second copy of an HDF5 file that gains objects during the run, such as a file of planes.
//
// HDF5 rewrites a file's index in place, so a job that is killed while it adds a plane may leave the file
// unreadable. Each checkpoint therefore adds the new objects to a mirror. The two files are never written at
// the same time, and the mirror has its name only while it is complete, so one of them is always sound.
#pragma once

#include "header.hpp"

namespace nopal::checkpoint {

/// The mirror of an output file. Both names are relative to the output directory.
inline std::string mirror_name(const std::string& name) { return "checkpoint/" + name + ".mirror"; }

/// Adds to the mirror what it lacks, and returns the file's extent.
Extent update_mirror(const std::filesystem::path& file, const std::filesystem::path& mirror);
/// Puts the file and its mirror back to an earlier extent. If neither has the objects of that time, it
/// changes nothing and returns false.
bool restore_from_mirror(const std::filesystem::path& file, const std::filesystem::path& mirror,
                         const Extent& extent);

}  // namespace nopal::checkpoint
