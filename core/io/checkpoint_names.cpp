#include "core/io/checkpoint_names.hpp"

#include <fmt/format.h>

#include <set>

#include "core/io/retry.hpp"

namespace nopal {

std::string checkpoint_name(std::int64_t tick) { return fmt::format("checkpoint/it_{:012}.h5", tick); }

std::vector<std::string> checkpoints_in(const std::filesystem::path& folder) {
  std::set<std::int64_t, std::greater<>> ticks;
  with_retries([&] {
    if (!std::filesystem::is_directory(folder / "checkpoint")) return;
    for (const auto& entry : std::filesystem::directory_iterator(folder / "checkpoint")) {
      const std::string file = entry.path().filename();
      const std::int64_t tick = file.starts_with("it_") ? std::strtoll(file.c_str() + 3, nullptr, 10) : 0;
      if ("checkpoint/" + file == checkpoint_name(tick)) ticks.insert(tick);
    }
  });
  std::vector<std::string> names(ticks.size());
  std::ranges::transform(ticks, names.begin(), checkpoint_name);
  return names;
}

}  // namespace nopal
