#pragma once

#include <zlib.h>

#include <cstdint>
#include <span>

namespace nopal {

/// Returns the CRC-32 of the values' bytes. To checksum data in pieces, pass the previous result as `before`.
template <class Range>
std::int64_t checksum(const Range& values, std::int64_t before = 0) {
  const auto bytes = std::as_bytes(std::span(values));
  if (bytes.empty()) return before;
  return static_cast<std::int64_t>(
      crc32_z(before, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

/// The checksum of two pieces of data that follow each other, from their own checksums.
inline std::int64_t joined_checksum(std::int64_t first, std::int64_t second, std::size_t bytes_of_second) {
  return static_cast<std::int64_t>(crc32_combine(first, second, static_cast<z_off_t>(bytes_of_second)));
}

}  // namespace nopal
