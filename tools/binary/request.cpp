#include "tools/binary/request.hpp"

#include <fmt/format.h>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"
#include "tools/waveform/eccentricity_reduction.hpp"
#include "tools/waveform/settings.hpp"

namespace nopal::binary {
namespace {

constexpr std::array<Quality, 3> qualities{{{"draft", 1}, {"standard", 1.5}, {"high", 2}}};
constexpr Quality default_quality = qualities[1];

// The rules for the grid are made for binaries up to these values.
constexpr double usual_mass_ratio = 4, usual_spin = 0.8, usual_eccentricity = 0.3, usual_orbits = 20;
constexpr double usual_separation = 5;  // This one is a lower bound.
// Beyond these, a request is refused. The spin is the limit of Bowen-York data (Lovelace et al. 2008).
constexpr double max_mass_ratio = 100, max_spin = 0.928, max_eccentricity = 0.7, max_separation = 100;

/// The separations that answer --orbits are multiples of this, which keeps the file readable.
constexpr double separation_step = 0.01;

Quality quality_named(const std::string& name, Problems& problems) {
  if (name.empty()) return default_quality;
  for (const Quality& quality : qualities)
    if (name == quality.name) return quality;
  problems.add("--quality " + name, "choose draft, standard or high");
  return default_quality;
}

Point parse_spin(const std::string& option, const std::string& text, Problems& problems) {
  if (text.empty()) return {};
  std::vector<double> numbers;
  for (const std::string& piece : split_at(text, ',')) {
    const auto words = split_words(piece);
    numbers.push_back(words.size() == 1 ? waveform::parse_number(words[0]).value_or(NAN) : NAN);
  }
  Point spin{NAN, NAN, NAN};
  if (std::ranges::count(text, ',') + 1 == std::ssize(numbers)) {
    if (numbers.size() == 1) spin = {0, 0, numbers[0]};
    if (numbers.size() == 3) spin = {numbers[0], numbers[1], numbers[2]};
  }
  const std::string where = option + " " + text;
  if (std::isnan(length(spin))) {
    problems.add(where, "give one number along the orbital axis, or three as x,y,z");
  } else if (length(spin) > max_spin) {
    problems.add(where, fmt::format("a dimensionless spin of {:.4g} is {}; Bowen-York data reach {} at most",
                                    length(spin), length(spin) >= 1 ? "at or above extremal" : "unreachable",
                                    max_spin));
  }
  return spin;
}

void check_numbers(const Request& request, Problems& problems) {
  const auto require = [&](const char* option, std::optional<double> value, bool met,
                           const std::string& why) {
    if (value && !met) problems.add(fmt::format("{} {:g}", option, *value), why);
  };
  const auto q = request.mass_ratio, e = request.eccentricity;
  require("--mass-ratio", q, q >= 1.0 && q <= max_mass_ratio,
          fmt::format("the mass ratio is the heavier mass over the lighter, and must be from 1 to {}",
                      max_mass_ratio));
  require("--eccentricity", e, e >= 0.0 && e <= max_eccentricity,
          fmt::format("the eccentricity must be from 0 to {}; beyond that the post-Newtonian estimates fail, "
                      "so give the momenta to TwoPunctures yourself",
                      max_eccentricity));
  require("--orbits", request.orbits, request.orbits > 0.0, "the number of orbits must be positive");
  require("--separation", request.separation,
          request.separation > 0.0 && request.separation <= max_separation,
          fmt::format("the separation must be above 0 and at most {} M", max_separation));
  if (request.orbits && request.separation)
    problems.add("", "--orbits and --separation both set the length of the inspiral; give only one");
  if (!request.orbits && !request.separation)
    problems.add("", "the length of the inspiral is missing; give --orbits or --separation");
}

std::optional<Inspiral> inspiral_from(Orbit orbit, double separation, double eccentricity) {
  orbit.separation = separation;
  const auto momenta = momenta_at_apastron(orbit, eccentricity);
  return momenta ? estimate_inspiral(orbit, momenta->tangential) : std::nullopt;
}

/// The least separation from which the binary makes at least so many orbits, or else the greatest allowed.
double separation_for(const Orbit& orbit, double eccentricity, double orbits) {
  long too_close = 0, far_enough = std::lround(max_separation / separation_step);
  const auto separation = [](long steps) { return static_cast<double>(steps) * separation_step; };
  while (far_enough - too_close > 1) {
    const long middle = (too_close + far_enough) / 2;
    const auto inspiral = inspiral_from(orbit, separation(middle), eccentricity);
    (inspiral && inspiral->orbits >= orbits ? far_enough : too_close) = middle;
  }
  return separation(far_enough);
}

Binary from_options(const Request& request) {
  Problems problems;
  check_numbers(request, problems);
  const double q = request.mass_ratio.value_or(1), e = request.eccentricity.value_or(0);
  Binary binary;
  Orbit& orbit = binary.orbit;
  orbit.mass = {q / (1 + q), 1 / (1 + q)};
  orbit.spin = {parse_spin("--spin1", request.spin1, problems),
                parse_spin("--spin2", request.spin2, problems)};
  binary.quality = quality_named(request.quality, problems);
  problems.throw_if_any();

  const double closest = separation_for(orbit, e, 0);
  const double fewest_orbits = inspiral_from(orbit, closest, e).value().orbits;
  orbit.separation = request.orbits ? separation_for(orbit, e, *request.orbits) : request.separation.value();
  const auto inspiral = inspiral_from(orbit, orbit.separation, e);
  if (!inspiral || orbit.separation < closest || request.orbits.value_or(fewest_orbits) < fewest_orbits)
    throw InputError(fmt::format(
        "{}: these black holes have no stable orbit so close, and would plunge at once; ask for at least "
        "{:.1f} orbits, or a separation of at least {:g} M",
        request.orbits ? fmt::format("--orbits {:g}", *request.orbits)
                       : fmt::format("--separation {:g}", orbit.separation),
        std::ceil(10 * fewest_orbits) / 10, closest));
  if (request.orbits > inspiral->orbits)
    throw InputError(fmt::format("--orbits {:g}: the greatest separation, {} M, gives only {:.0f} orbits",
                                 *request.orbits, max_separation, inspiral->orbits));
  binary.momenta = momenta_at_apastron(orbit, e).value();
  binary.inspiral = *inspiral;
  binary.inspiral.eccentricity = e;
  return binary;
}

/// The binary of an earlier run in units of its total mass, if it is arranged as this command arranges it.
Orbit orbit_of(const waveform::RunFolder& run, const std::array<waveform::Puncture, 2>& holes) {
  const auto& [first, second] = holes;
  const Point apart = first.position - second.position;
  const double mass = first.mass + second.mass;
  constexpr double equal_masses = 1e-4, negligible = 1e-9;
  if (apart[0] < (1 - negligible) * length(apart) || first.momentum[1] <= 0 ||
      std::abs(first.momentum[2]) > negligible || first.mass < (1 - equal_masses) * second.mass)
    throw InputError(run.path().string() +
                     ": the black holes must start on the x axis with the heavier at the greater x, and "
                     "orbit anticlockwise about z");
  // The solver's last digits would otherwise break a symmetry.
  const auto six_decimals = [](double value) { return std::round(1e6 * value) / 1e6; };
  const auto rounded = [&](const Point& chi) { return vec([&](int d) { return six_decimals(chi[d]); }); };
  const double q = first.mass < (1 + equal_masses) * second.mass ? 1 : six_decimals(first.mass / second.mass);
  return {apart[0] / mass,
          {q / (1 + q), 1 / (1 + q)},
          {rounded(first.dimensionless_spin()), rounded(second.dimensionless_spin())}};
}

Binary from_earlier_run(const Request& request) {
  Problems problems;
  if (request.mass_ratio || !request.spin1.empty() || !request.spin2.empty() || request.orbits ||
      request.separation)
    problems.add("",
                 "--reduce-eccentricity takes the masses, the spins and the separation from its run, so "
                 "leave out their options");
  Binary binary;
  binary.quality = quality_named(request.quality, problems);
  problems.throw_if_any();

  const double target = request.eccentricity.value_or(0);
  const auto fit = waveform::reduce_eccentricity(request.earlier_run, target);
  const waveform::RunFolder run(request.earlier_run);
  const auto holes = waveform::read_initial_data(run).punctures.value();
  const double mass = holes[0].mass + holes[1].mass;
  binary.orbit = orbit_of(run, holes);
  binary.momenta = {fit.corrected.tangential / mass, -fit.corrected.radial / mass};
  const auto inspiral = estimate_inspiral(binary.orbit, binary.momenta.tangential);
  if (!inspiral) throw InputError(run.path().string() + ": the corrected momenta give no stable orbit");
  binary.inspiral = *inspiral;
  binary.inspiral.eccentricity = target;

  const auto resolution = waveform::Settings(run, "parameters.par")["grid::resolution"];
  for (const Quality& quality : qualities)
    if (request.quality.empty() && resolution == quality.resolution) binary.quality = quality;
  binary.notes = {
      fmt::format("The run in {} has an eccentricity of {:.2g} ± {:.1g}, from {:.1f} orbits "
                  "between t = {:.0f} and {:.0f}.",
                  run.path().string(), fit.eccentricity, fit.uncertainty, fit.orbits, fit.from, fit.to),
      fmt::format("The tangential momentum changes from {:.7g} to {:.7g}, and the radial momentum from "
                  "{:.4g} to {:.4g}.",
                  fit.initial.tangential, fit.corrected.tangential, fit.initial.radial,
                  fit.corrected.radial)};
  binary.notes.insert(binary.notes.end(), fit.notes.begin(), fit.notes.end());
  return binary;
}

void warn_beyond_usual_range(Binary& binary) {
  const auto warn_above = [&](const char* what, double value, double usual, const char* consequence) {
    if (value > usual * (1 + 1e-9))
      binary.warnings.push_back(
          fmt::format("{} is {:.3g}, and the rules for the grid are made for at most {:g}; {}", what, value,
                      usual, consequence));
  };
  const Orbit& orbit = binary.orbit;
  warn_above("the mass ratio", orbit.mass[0] / orbit.mass[1], usual_mass_ratio,
             "watch the lighter black hole's mass, and compare two qualities");
  warn_above("the greater spin", std::max(length(orbit.spin[0]), length(orbit.spin[1])), usual_spin,
             "the horizon is small and absorbs much junk radiation, so watch its mass and spin");
  warn_above("the eccentricity", binary.inspiral.eccentricity, usual_eccentricity,
             "the time of the merger is very uncertain, and the black holes may plunge at a periastron");
  warn_above("the number of orbits", std::floor(binary.inspiral.orbits), usual_orbits,
             "the error of the phase grows with the length, so compare two qualities");
  if (orbit.separation < usual_separation)
    binary.warnings.push_back(fmt::format(
        "the separation is {:.3g} M; below {} M the post-Newtonian momenta and estimates are rough",
        orbit.separation, usual_separation));
}

}  // namespace

std::string Request::to_text() const {
  std::vector<std::string> words;
  const auto add_number = [&](const char* option, std::optional<double> value) {
    if (value) words.push_back(fmt::format("{} {}", option, *value));
  };
  const auto add_text = [&](const char* option, std::string text) {
    std::ranges::replace_if(text, [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
    if (!text.empty()) words.push_back(fmt::format("{} {}", option, text));
  };
  add_number("--mass-ratio", mass_ratio);
  add_text("--spin1", spin1);
  add_text("--spin2", spin2);
  add_number("--orbits", orbits);
  add_number("--separation", separation);
  add_number("--eccentricity", eccentricity);
  add_text("--quality", quality);
  add_text("--reduce-eccentricity", earlier_run.string());
  return join(words, " ");
}

Binary binary_for(const Request& request) {
  Binary binary = request.earlier_run.empty() ? from_options(request) : from_earlier_run(request);
  warn_beyond_usual_range(binary);
  return binary;
}

}  // namespace nopal::binary
