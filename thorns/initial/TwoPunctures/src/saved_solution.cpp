#include "saved_solution.hpp"

#include "core/base/errors.hpp"
#include "core/io/checksum.hpp"
#include "core/io/files.hpp"
#include "core/io/hdf5.hpp"

namespace nopal::two_punctures {
namespace {

constexpr int format_version = 1;
using Numbers = std::vector<double>;

Numbers binary_numbers(const Request& request) {
  Numbers numbers{request.binary.b, request.masses_are_targets ? 1.0 : 0.0};
  for (const Hole& hole : {request.binary.plus, request.binary.minus}) {
    numbers.push_back(hole.bare_mass);
    for (const Point& v : {hole.momentum, hole.spin}) numbers.insert(numbers.end(), v.begin(), v.end());
  }
  return numbers;
}

Numbers accuracy_numbers(const Request& request) {
  const SolverOptions& o = request.options;
  return {1.0 * o.points_a,   1.0 * o.points_b,       1.0 * o.points_phi,
          o.newton_tolerance, request.mass_tolerance, request.error_goal};
}

}  // namespace

void save_solution(const std::filesystem::path& path, const Request& request, const Solution& solution) {
  const auto& [shape, values] = solution.coefficients();
  hdf5::File file(partial_name(path), hdf5::File::create);
  file.set("/", "format_version", format_version);
  const auto add = [&](const std::string& name, const Numbers& numbers) {
    file.add_filled<double>(name, numbers);
    file.set(name, "checksum", checksum(numbers));
  };
  add("binary", binary_numbers(request));
  add("accuracy", accuracy_numbers(request));
  add("result", {solution.binary().plus.bare_mass, solution.binary().minus.bare_mass, solution.residual(),
                 static_cast<double>(shape.a), static_cast<double>(shape.b), static_cast<double>(shape.phi)});
  add("coefficients", values);
  file.close();
  std::filesystem::rename(partial_name(path), path);
}

SavedSolution load_solution(const std::filesystem::path& path, const Request& request) {
  const hdf5::File file(path, hdf5::File::read_only);
  if (file.integer("/", "format_version") > format_version)
    throw RunError(path.string() + " is from a later release");
  const auto read = [&](const std::string& name) {
    auto numbers = file.read_all<double>(name);
    if (checksum(numbers) != file.integer(name, "checksum"))
      throw RunError(path.string() + " is damaged in " + name);
    return numbers;
  };
  const Numbers result = read("result");
  const auto count = [&](int i) { return static_cast<std::size_t>(result.at(i)); };
  Coefficients coefficients{{count(3), count(4), count(5)}, read("coefficients")};
  if (coefficients.values.size() != coefficients.shape.size())
    throw RunError(path.string() + " is damaged in its size");
  Binary binary = request.binary;
  binary.plus.bare_mass = result[0];
  binary.minus.bare_mass = result[1];
  return {Solution(binary, std::move(coefficients), result[2]), read("binary") == binary_numbers(request),
          read("accuracy") == accuracy_numbers(request)};
}

}  // namespace nopal::two_punctures
