// The few lines with which `nopal binary --run` ends.
#pragma once

#include <string>

namespace nopal::binary {

/// The remnant, the kick, the errors and the notes in the text of an analysis' summary.yaml. What the run has
/// not come to is left out.
std::string format_result(const std::string& summary);

}  // namespace nopal::binary
