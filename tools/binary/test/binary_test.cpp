#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "scheduler/run/initial_probe.hpp"
#include "tools/binary/parameter_file.hpp"
#include "tools/binary/setup_warnings.hpp"

namespace nopal::binary {
namespace {

using testing::IsEmpty;

Request of_orbits(double mass_ratio, double orbits, const std::string& spin1 = "",
                  const std::string& spin2 = "") {
  Request request;
  request.mass_ratio = mass_ratio;
  request.orbits = orbits;
  request.spin1 = spin1;
  request.spin2 = spin2;
  return request;
}

std::string text_for(const Request& request) {
  const Binary binary = binary_for(request);
  return parameter_text(request, binary, design_grid(binary));
}

/// Unlike a TestRun, it does not solve for the initial data.
Simulation set_up(const Request& request, const std::vector<std::string>& overrides = {}) {
  static const Catalogue catalogue(compiled_thorns());
  Problems problems;
  ParameterSet values =
      read_parameter_text(text_for(request), "test.par", overrides, catalogue.specs, problems);
  return {catalogue, std::move(values), problems};
}

void expect_spheres_on_one_level(const Simulation& sim, const std::vector<Layout>& levels) {
  const auto radii = sim.parameters().get<std::vector<double>>("WaveExtraction", "radii");
  for (int level = 0; level < std::ssize(levels); ++level) {
    const auto holds = [&](const Point& x) {
      return !levels[level].meeting(Box::of(sim.domain().cell_at(level, x))).empty();
    };
    EXPECT_EQ(holds(radii.front() / std::sqrt(3.0) * Point{1, 1, 1}), holds({radii.back(), 0.1, 0.1}))
        << level;
  }
}

/// Over the whole range that the rules are made for.
Request random_request(std::mt19937& engine) {
  const auto uniform = [&](double low, double high) { return low + (high - low) * 0x1p-32 * engine(); };
  const auto spin = [&] {
    const Point direction{uniform(-1, 1), uniform(-1, 1), uniform(-1, 1)};
    const Point chi = std::min(0.7999, uniform(0, 1)) / length(direction) * direction;
    return engine() % 2 == 0 ? fmt::format("{:.3f}", uniform(-0.8, 0.8))
                             : fmt::format("{:.5f},{:.5f},{:.5f}", chi[0], chi[1], chi[2]);
  };
  Request request = of_orbits(std::clamp(uniform(0.5, 4.5), 1.0, 4.0), 3);
  request.orbits = uniform(3, 20);
  request.spin1 = spin();
  request.spin2 = spin();
  request.eccentricity = std::max(0.0, uniform(-0.3, 0.3));
  request.quality = std::array{"draft", "standard", "high"}[engine() % 3];
  return request;
}

TEST(BinaryEstimates, TheMergerTimesAreThoseOfEvolutions) {
  const auto merger_time = [](Request request, double separation) {
    request.orbits.reset();
    request.separation = separation;
    return binary_for(request).inspiral.merger_time;
  };
  // The Einstein Toolkit's GW150914 example merges at t = 899 (doi:10.5281/zenodo.155394).
  EXPECT_NEAR(merger_time(of_orbits(36.0 / 29, 0, "0.31", "-0.46"), 10), 899, 45);
  // Aligned spins delay the merger.
  EXPECT_GT(merger_time(of_orbits(1, 0, "0.6", "0.6"), 10), 1.15 * merger_time(of_orbits(1, 0), 10));
}

TEST(BinaryEstimates, AWideEccentricOrbitFollowsKeplerAndPeters) {
  constexpr double apastron = 1e5, e = 0.5, nu = 0.25, a = apastron / (1 + e);
  const Orbit orbit{apastron, {0.5, 0.5}, {}};
  const double momentum = momenta_at_apastron(orbit, e).value().tangential;
  EXPECT_NEAR(momentum / (nu * std::sqrt((1 - e) / apastron)), 1, 1e-3);
  const Inspiral inspiral = estimate_inspiral(orbit, momentum).value();
  EXPECT_NEAR(inspiral.eccentricity, e, 1e-6);
  EXPECT_NEAR(inspiral.frequency * std::pow(a, 1.5), 1, 1e-3);
  // The time of a circular orbit with this semi-major axis, times (1 - e²)^(7/2), is right to a few percent.
  EXPECT_NEAR(inspiral.merger_time / (5 * std::pow(a, 4) / (256 * nu) * std::pow(1 - e * e, 3.5)), 1, 0.05);
}

TEST(BinaryEstimates, TheRemnantsAreThoseOfSXS) {
  const Remnant equal = estimate_remnant({10, {0.5, 0.5}, {}});
  EXPECT_NEAR(equal.mass, 0.95161, 0.002);
  EXPECT_NEAR(equal.spin, 0.68644, 0.002);
  EXPECT_NEAR(equal.ringdown_frequency * equal.mass, 0.528, 0.005);  // Leaver's method, at a spin of 0.69
  const Remnant unequal = estimate_remnant({10, {2.0 / 3, 1.0 / 3}, {}});
  EXPECT_NEAR(unequal.mass, 0.96123, 0.002);
  EXPECT_NEAR(unequal.spin, 0.62343, 0.002);
}

TEST(BinaryGrid, UsesJustTheSymmetriesThatTheDataHave) {
  const auto symmetries = [](double q, const char* spin1, const char* spin2) {
    const GridDesign grid = design_grid(binary_for(of_orbits(q, 5, spin1, spin2)));
    return std::pair{grid.mirror, grid.rotate180};
  };
  EXPECT_EQ(symmetries(1, "0.6", "0,0,0.6"), std::pair(true, true));
  EXPECT_EQ(symmetries(1, "0.6", "0.5"), std::pair(true, false));
  EXPECT_EQ(symmetries(1.01, "", ""), std::pair(true, false));
  EXPECT_EQ(symmetries(1, "0.5,0.2,0.1", "-0.5,-0.2,0.1"), std::pair(false, true));
  EXPECT_EQ(symmetries(1, "0.5,0,0", "0.5,0,0"), std::pair(false, false));
}

TEST(BinaryGrid, RandomRequestsGetTheirOrbitsAndResolveTheirHorizons) {
  std::mt19937 engine(1);
  for (int n = 0; n < 100; ++n) {
    const Request request = random_request(engine);
    SCOPED_TRACE(request.to_text());
    const Binary binary = binary_for(request);
    EXPECT_THAT(binary.warnings, IsEmpty());
    EXPECT_NEAR(binary.inspiral.orbits, request.orbits.value(), 0.1);
    const GridDesign grid = design_grid(binary);
    for (int hole = 0; hole < 2; ++hole) {
      const double radius = horizon_radius(binary.orbit.mass[hole], length(binary.orbit.spin[hole]));
      const int level = grid.deepest_level[hole];
      EXPECT_GT(radius / grid.spacing(level), 7.49);
      EXPECT_LT(radius / grid.spacing(level), 15.5);
      const double cube = grid.size_factor[hole] * grid.half_width[level - 1];
      EXPECT_GT(cube, radius + 2 * grid.spacing(level));
      EXPECT_GT(cube / grid.spacing(level), level < grid.levels - 1 ? 12.9 : 10);
    }
    EXPECT_GT(grid.merger_half_width[grid.wave_level - 1], grid.sphere_radii.back());
  }
}

TEST(BinaryFile, RandomRequestsGiveFilesWithoutErrorsOrWarnings) {
  std::mt19937 engine(2);
  for (int n = 0; n < 25; ++n) {
    const Request request = random_request(engine);
    SCOPED_TRACE(request.to_text());
    testing::internal::CaptureStderr();
    Simulation sim = set_up(request);
    const auto levels = initial_layouts(sim, 1);
    EXPECT_THAT(setup_warnings(sim, levels), IsEmpty());
    expect_spheres_on_one_level(sim, levels);
    EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  }
}

TEST(BinaryFile, TheQualitiesShareTheirFixedRegions) {
  for (const char* phase : {"MovingBoxes::merger_separation=1", "MovingBoxes::merger_separation=50"}) {
    std::vector<std::vector<double>> volumes;
    std::vector<double> spacings;
    for (const char* quality : {"draft", "standard", "high"}) {
      Request request = of_orbits(3, 6, "0.5");
      request.quality = quality;
      Simulation sim = set_up(request, {phase});
      const auto levels = initial_layouts(sim, 1);
      volumes.emplace_back();
      for (int level = 0; level <= sim.parameters().get<int>("MovingBoxes", "fixed_levels"); ++level)
        volumes.back().push_back(static_cast<double>(levels[level].cells()) *
                                 std::pow(sim.domain().spacing(level), 3));
      spacings.push_back(sim.domain().dx);
    }
    for (int n = 1; n < 3; ++n) {
      EXPECT_DOUBLE_EQ(spacings[0] / spacings[n], 1 + 0.5 * n);
      for (std::size_t level = 0; level < volumes[0].size(); ++level)
        EXPECT_NEAR(volumes[n][level] / volumes[0][level], 1, 1e-12) << phase << ", level " << level;
    }
  }
}

TEST(BinaryFile, ShowsAnyEdit) {
  const std::string text = text_for(of_orbits(2, 6));
  EXPECT_TRUE(is_unedited(text));
  EXPECT_FALSE(is_unedited(text + "Output::slice = \"chi\"\n"));
  EXPECT_FALSE(is_unedited(text + "# A note\n"));
  EXPECT_FALSE(is_unedited(std::string(text).replace(text.find("0.45"), 4, "0.40")));
  EXPECT_FALSE(is_unedited(""));
}

}  // namespace
}  // namespace nopal::binary
