// A YAML summary as the terminal shows it. The file summary.yaml keeps every number as it was computed.
#pragma once

#include <string>

namespace nopal {

/// Writes zero for the round-off that a symmetry leaves in a spin, a momentum, a kick or a phase.
std::string without_round_off(const std::string& summary);

/// Adds comments beside those figures of a comparison that are easily misread.
std::string with_explanations(const std::string& comparison);

/// Turns each line into a YAML comment.
std::string as_comments(const std::string& text);

}  // namespace nopal
