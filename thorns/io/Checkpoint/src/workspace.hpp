#pragma once

namespace nopal::checkpoint {

/// Timings of this job, in seconds of wall time.
struct Workspace {
  double longest_step = 0;
  double last_write_end = 0;
  double seconds_per_byte = 1e-8;  ///< For each byte of the fields. It is a guess until one has been written.
  bool has_written = false;
};

}  // namespace nopal::checkpoint
