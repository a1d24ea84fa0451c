// The grids of an earlier run, as Output wrote them to boxes.asc.
#pragma once

#include <filesystem>
#include <vector>

#include "core/math/tensor.hpp"

namespace nopal::adaptive_grid {

struct RecordedBox {
  int level = 0;
  Point low{};
  Point high{};
};

struct RecordedGrid {
  double time = 0;  ///< From which it holds.
  std::vector<RecordedBox> boxes;
};

/// In the order of time, from 0. Throws an InputError that names the file and the line.
std::vector<RecordedGrid> read_recording(const std::filesystem::path& file);

struct Workspace {
  std::vector<RecordedGrid> recording;
  bool replaying = false;  ///< Not yet at the start of a job, which may have resumed on other grids.
};

}  // namespace nopal::adaptive_grid
