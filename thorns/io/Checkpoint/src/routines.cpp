// When to save, when to stop, and which checkpoint to resume from.
#include <fmt/format.h>

#include "Checkpoint/interface.hpp"
#include "checkpoint_file.hpp"
#include "core/base/resources.hpp"
#include "core/base/signals.hpp"
#include "core/base/text.hpp"
#include "core/io/checkpoint_names.hpp"
#include "core/io/saved_file.hpp"
#include "saved_output.hpp"

namespace nopal::checkpoint {
namespace {

namespace fs = std::filesystem;

fs::path stop_file(DriverContext& sim) { return sim.output().path() / "STOP"; }

/// The names of the run's checkpoints, the latest first, as rank 0 sees them.
std::vector<std::string> checkpoint_names(DriverContext& sim) {
  std::vector<std::string> names;
  comm::on_root([&] { names = checkpoints_in(sim.output().path()); });
  return split_words(comm::broadcast_first_nonempty(join(names, " ")));
}

/// Resumes from the checkpoint, or for `nopal check` only tests whether the run could. Returns its tick. If
/// the checkpoint is damaged, warns and returns nothing.
std::optional<Tick> try_checkpoint(const Resume& in, const std::string& name) {
  const fs::path path = in.sim.output().path() / name;
  try {
    const double start = seconds_running();
    const Header header = read_header(path);
    check_same_run(header, in.sim, path.string());
    in.sim.output().check_rewind(header.files, name);
    if (in.recovery.load) {
      read_fields(in.sim, path, header);
      constexpr double write_time_per_read_time = 3;  // An estimate, until a write has been timed.
      in.work.seconds_per_byte = write_time_per_read_time * (seconds_running() - start) / field_bytes(in.sim);
      restore_output(in.sim, name, header);
      restore_state(header, in.sim);
    }
    return header.tick;
  } catch (const DamagedFile& error) {
    in.sim.warn(fmt::format("{} is damaged: {}", path.string(), error.what()));
    return std::nullopt;
  }
}

/// Whether the job lacks the time for one more step, on a mesh that may grow, and for a checkpoint, on a file
/// system that may be busy. Ranks may differ in their answer.
bool is_short_of_time(const SaveIfDue& in) {
  constexpr double step_margin = 1.5, write_margin = 2;
  const double next_checkpoint_end = seconds_running() + step_margin * in.work.longest_step +
                                     write_margin * in.work.seconds_per_byte * field_bytes(in.sim);
  return in.max_walltime > 0 && next_checkpoint_end > 60 * in.max_walltime;  // max_walltime is in minutes.
}

/// Whether each of some conditions holds on any rank. Collective.
template <class... Bools>
auto on_any_rank(Bools... conditions) {
  std::array values{(conditions ? 1.0 : 0.0)...};
  comm::max_each(values);
  return std::apply([](auto... value) { return std::array{(value > 0)...}; }, values);
}

/// Writes a checkpoint, times that, and removes all but the latest Checkpoint::keep.
void save(const SaveIfDue& in) {
  const double start = seconds_running();
  OutputFolder& output = in.sim.output();
  output.use(checkpoint_name(in.sim.tick()), OutputFolder::Role::record);
  output.check();
  write_checkpoint(in.sim, output.path() / checkpoint_name(in.sim.tick()), 1e6 * in.param.copied_megabytes);
  const auto names = checkpoint_names(in.sim);
  comm::on_root([&] {
    for (std::size_t i = in.param.keep; i < names.size(); ++i) fs::remove(output.path() / names[i]);
  });
  in.stop.saved = true;
  in.work.last_write_end = seconds_running();
  in.work.seconds_per_byte = (in.work.last_write_end - start) / field_bytes(in.sim);
  in.work.has_written = true;
}

}  // namespace

void resume(const Resume& in) {
  const fs::path folder = in.sim.output().path();
  const auto names = checkpoint_names(in.sim);
  if (in.recovery.afresh) {
    // A checkpoint that was left in place would later be mistaken for one of the new run.
    return comm::on_root([&] {
      for (const auto& name : names)
        if (!in.sim.output().lists(name))
          throw InputError((folder / name).string() +
                           " was not written in this directory, so --overwrite leaves it; move it");
      if (in.recovery.load) fs::remove_all(folder / unpacking_folder);  // A job may have died while resuming.
    });
  }
  // The run resumes from the latest valid checkpoint. Any later ones are damaged, and are renamed to say so.
  for (std::size_t i = 0; i < names.size(); ++i) {
    in.recovery.tick = try_checkpoint(in, names[i]);
    if (!in.recovery.tick) continue;
    comm::on_root([&] {
      for (std::size_t later = 0; later < i && in.recovery.load; ++later)
        fs::rename(folder / names[later], damaged_name(folder / names[later]));
    });
    return;
  }
  if (!names.empty())
    throw RunError("no checkpoint in " + folder.string() + " is valid; --overwrite starts the run afresh");
}

void save_if_due(const SaveIfDue& in) {
  Workspace& work = in.work;
  work.longest_step = std::max(work.longest_step, in.stop.step_seconds);
  std::error_code ignored;
  const auto [has_stop_file, signalled, short_of_time, by_walltime] = on_any_rank(
      comm::is_root() && fs::exists(stop_file(in.sim), ignored), stop_signalled(), is_short_of_time(in),
      in.param.every_walltime > 0 && seconds_running() - work.last_write_end >= 60 * in.param.every_walltime);

  const bool at_end = in.sim.tick() >= in.sim.last_tick();
  if (!at_end)
    in.stop.reason = has_stop_file ? "stop_file" : signalled ? "signal" : short_of_time ? "walltime" : "";
  const bool by_time = in.param.every > 0 && in.sim.tick() % in.sim.clock().interval(in.param.every, 0) == 0;
  const bool by_guess = in.stop.reason == "walltime" && !work.has_written;
  if (at_end || by_time || by_walltime || !in.stop.reason.empty()) save(in);
  // A parallel file system may be a hundred times as fast as was guessed, and the job can then go on.
  if (by_guess && !on_any_rank(is_short_of_time(in))[0]) in.stop.reason.clear();
  if (in.stop.reason == "stop_file") comm::on_root([&] { fs::remove(stop_file(in.sim)); });
}

}  // namespace nopal::checkpoint
