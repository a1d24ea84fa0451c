// The few lines with which `nopal binary --run` and `nopal analyse` end.
#pragma once

#include <string>

namespace nopal::binary {

/// A line each for the remnant, the kick, the waves and the errors in the text of an analysis' summary. What
/// the run has not come to is left out.
std::string format_figures(const std::string& summary);
/// The same lines between a heading and the summary's notes, for a binary whose total mass is 1.
std::string format_result(const std::string& summary);

}  // namespace nopal::binary
