// Solves the constraint or loads a saved solution, and writes the solution and its metadata.
#include <fcntl.h>
#include <fmt/format.h>

#include "Spacetime/hole_summary.hpp"
#include "TwoPunctures/interface.hpp"
#include "core/base/comm.hpp"
#include "core/io/files.hpp"
#include "core/io/retry.hpp"
#include "core/io/saved_file.hpp"
#include "saved_solution.hpp"

namespace nopal::two_punctures {
namespace {

namespace fs = std::filesystem;

constexpr auto solution_file = "TwoPunctures.h5";
constexpr double noticeable_error = 1e-4;

/// The solution in the run's own output directory, if there is a valid one. Collective.
std::optional<SavedSolution> load_own(const SolveConstraint& in) {
  const fs::path path = in.sim.output_path() / solution_file;
  bool exists = false;
  comm::on_root([&] { exists = file_exists(path); });
  if (comm::max(exists ? 1 : 0) == 0) return std::nullopt;
  try {
    return load_solution(path, in.work.request);
  } catch (const DamagedFile& error) {
    in.sim.warn(fmt::format("{} is damaged, and is not used: {}", path.string(), error.what()));
    return std::nullopt;
  }
}

/// The solution that TwoPunctures::reuse names. Collective.
SavedSolution load_reused(const SolveConstraint& in) {
  const auto refusal = [&](const std::string& why) {
    return InputError(fmt::format("{}: TwoPunctures::reuse: {}; leave it out to solve afresh",
                                  in.sim.place_of("TwoPunctures::reuse"), why));
  };
  std::error_code ignored;
  const fs::path path = fs::is_directory(in.param.reuse, ignored) ? fs::path(in.param.reuse) / solution_file
                                                                  : fs::path(in.param.reuse);
  comm::share_errors([&] {
    try {
      with_retries([&] { const Descriptor readable(path, O_RDONLY); });
    } catch (const std::system_error& error) {
      if (is_wrong_path(error)) throw refusal(error.what());
      throw;
    }
  });
  try {
    SavedSolution saved = load_solution(path, in.work.request);
    if (!saved.same_binary) throw refusal(path.string() + " holds the solution for another binary");
    return saved;
  } catch (const DamagedFile& error) {
    throw refusal(fmt::format("{} is damaged: {}", path.string(), error.what()));
  }
}

/// This run's own saved solution, if it matches the request; otherwise the one that TwoPunctures::reuse
/// names.
std::optional<SavedSolution> find_saved(const SolveConstraint& in) {
  if (auto own = load_own(in); own && own->same_binary && own->same_accuracy) return own;
  if (in.param.reuse.empty()) return std::nullopt;
  return load_reused(in);
}

void report(const SolveConstraint& in, const Solution& solution, bool reused) {
  const Shape& shape = solution.coefficients().shape;
  in.sim.report(fmt::format("Initial ADM mass {:.7f}; puncture masses {:.6f} and {:.6f}", solution.adm_mass(),
                            solution.puncture_mass(0), solution.puncture_mass(1)));
  for (int i = 0; i < 2; ++i) {
    const Hole& hole = solution.binary().hole(i);
    if (hole.bare_mass == 0) continue;
    const double mass = solution.puncture_mass(i);
    in.sim.report(spacetime::describe_initial_hole(i + 1, "mass", mass,
                                                   1 / square(mass) * in.work.frame.spin(hole),
                                                   in.work.frame.position(solution.binary(), i)));
  }
  in.sim.report(fmt::format("TwoPunctures {} {} x {} x {} points, with an estimated error of {:.1e}",
                            reused ? "reused a solution on" : "solved on", shape.a, shape.b, shape.phi,
                            solution.error_estimate()));
  if (solution.error_estimate() > std::max(noticeable_error, in.param.error_goal))
    in.sim.warn(fmt::format(
        "TwoPunctures' error is about {:.1e}; TwoPunctures::error_goal = 1e-5 adds the points to lower it",
        solution.error_estimate()));
  for (int i = 0; i < 2 && in.param.verbose; ++i) {
    const Hole& hole = solution.binary().hole(i);
    const Point P = in.work.frame.swapped_axes(hole.momentum);
    in.sim.report(
        fmt::format("Black hole {} has bare mass {:.12g} and momentum ({:.10g}, {:.10g}, {:.10g}), at a "
                    "residual of {:.1e}",
                    i + 1, hole.bare_mass, P[0], P[1], P[2], solution.residual()));
  }
}

}  // namespace

void solve_constraint(const SolveConstraint& in) {
  const auto saved = find_saved(in);
  // A saved solution of another accuracy serves only as the first guess.
  const bool reused = saved && saved->same_accuracy;
  const Solution& solution = in.work.solution.emplace(
      reused ? saved->solution : solve_request(in.work.request, saved ? &saved->solution : nullptr));
  in.puncture_mass.clear();
  for (int i = 0; i < 2; ++i)
    if (solution.binary().hole(i).bare_mass > 0) in.puncture_mass.push_back(solution.puncture_mass(i));
  report(in, solution, reused);
}

void write_metadata(const WriteMetadata& in) {
  if (in.sim.tick() > 0) return;
  const Solution& solution = in.work.solution.value();
  const Binary& binary = solution.binary();
  const Frame& frame = in.work.frame;
  std::string text = "[metadata]\n";
  const auto add = [&](const std::string& key, double value) {
    text += fmt::format("{} = {:.17g}\n", key, value);
  };
  const auto add_vector = [&](const std::string& key, const Point& v) {
    for (int d = 0; d < 3; ++d) add(key + "xyz"[d], v[d]);
  };
  add("initial-ADM-energy", solution.adm_mass());
  add("initial-separation", 2 * binary.b);
  Point angular_momentum{};
  for (int i = 0; i < 2; ++i) {
    const Hole& hole = binary.hole(i);
    const std::string n = std::to_string(i + 1);
    add("initial-bh-puncture-adm-mass" + n, solution.puncture_mass(i));
    add("initial-bh-puncture-bare-mass" + n, hole.bare_mass);
    add_vector("initial-bh-position" + n, frame.position(binary, i));
    add_vector("initial-bh-momentum" + n, frame.swapped_axes(hole.momentum));
    add_vector("initial-bh-spin" + n, frame.spin(hole));
    angular_momentum +=
        frame.spin(hole) + cross(frame.position(binary, i), frame.swapped_axes(hole.momentum));
  }
  add_vector("initial-ADM-angular-momentum", angular_momentum);
  add("# solver-error-estimate", solution.error_estimate());
  in.sim.write("TwoPunctures.bbh", text);
  in.sim.write_once(solution_file,
                    [&](const fs::path& path) { save_solution(path, in.work.request, solution); });
}

}  // namespace nopal::two_punctures
