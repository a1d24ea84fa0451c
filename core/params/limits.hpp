// Bounds on the time and memory that reading can take. docs/parameter-files.md lists them.
#pragma once

#include <cstddef>

namespace nopal::params::limits {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

inline constexpr std::size_t file_bytes = 4 * mebibyte;  ///< Of a file with all that it includes.
inline constexpr std::size_t include_depth = 32;
inline constexpr std::size_t include_count = 1000;
inline constexpr std::size_t nesting = 200;
inline constexpr std::size_t array_length = 10000;
inline constexpr std::size_t string_bytes = mebibyte;
inline constexpr std::size_t computed_bytes = 256 * mebibyte;  ///< Of all intermediate values together.
inline constexpr std::size_t errors = 1000;

}  // namespace nopal::params::limits
