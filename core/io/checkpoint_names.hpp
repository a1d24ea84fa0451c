// Where the checkpoints of a run are. The commands need to know this even if Checkpoint is not active.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace nopal {

/// The path of the checkpoint at this tick, within the output folder.
std::string checkpoint_name(std::int64_t tick);
/// The names of the checkpoints in an output folder, the latest first.
std::vector<std::string> checkpoints_in(const std::filesystem::path& folder);

}  // namespace nopal
