// Reads the datasets of a checkpoint that hold bytes with a checksum.
#pragma once

#include <functional>

#include "core/io/checksum.hpp"
#include "core/io/hdf5.hpp"

namespace nopal::checkpoint {

/// Data pass to and from the file in pieces of about this size, which parallel file systems handle well.
constexpr std::size_t chunk_bytes = std::size_t{4} << 20;

inline void expect_checksum(std::int64_t found, std::int64_t expected, const std::string& what) {
  if (found != expected) throw std::runtime_error("the checksum of " + what + " is wrong");
}

/// Passes a dataset of bytes to `take` in chunks, and then verifies its checksum.
inline void read_bytes(const hdf5::File& file, const std::string& dataset,
                       const std::function<void(const std::string&)>& take) {
  const std::size_t size = file.size(dataset);
  std::string chunk;
  std::int64_t sum = 0;
  for (std::size_t offset = 0; offset < size; offset += chunk.size()) {
    chunk.resize(std::min(chunk_bytes, size - offset));
    file.read<char>(dataset, offset, chunk);
    sum = checksum(chunk, sum);
    take(chunk);
  }
  expect_checksum(sum, file.integer(dataset, "checksum"), dataset);
}

}  // namespace nopal::checkpoint
