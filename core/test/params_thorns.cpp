#include "core/test/params_thorns.hpp"

#include <limits>
#include <utility>

namespace nopal::params_test {
namespace {

using Strings = std::vector<std::string>;
using Type = ParameterType;
using Elements = std::vector<ParameterElement>;

ParameterSpec parameter(const char* name, Type type, std::optional<Elements> value,
                        int length = ParameterSpec::scalar, const Strings& choices = {},
                        const Range& range = {}) {
  return {name, "", type, length, std::move(value), range, choices};
}

ThornSpec thorn(const char* name, const char* implements, const Strings& required,
                const std::vector<ParameterSpec>& parameters) {
  ThornSpec spec;
  spec.name = name;
  spec.implements = implements;
  spec.required = required;
  spec.parameters = parameters;
  return spec;
}

std::vector<ThornSpec> make_thorns() {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  constexpr int scalar = ParameterSpec::scalar;
  constexpr int list = ParameterSpec::list;
  const Range positive{0, infinity, true, true, "(0, inf)"};
  ThornSpec house =
      thorn("House", "", {},
            {parameter("x", Type::real, Elements{0.0}),
             parameter("height", Type::real, Elements{2.5}, scalar, {}, positive),
             parameter("lease", Type::real, Elements{infinity}),
             parameter("rooms", Type::integer, Elements{std::int64_t{3}}),
             parameter("doors", Type::integer, Elements{std::int64_t{2}}, scalar, {"2", "4", "6"}),
             parameter("heated", Type::boolean, Elements{false}),
             parameter("label", Type::string, Elements{"home"}),
             parameter("roof", Type::keyword, Elements{"flat"}, scalar, {"flat", "Gabled", "1+log", "2nd"}),
             parameter("sides", Type::words, Elements{""}, scalar, {"North", "south", "east"}),
             parameter("guests", Type::words, Elements{""}),
             parameter("size", Type::real, Elements{1.0, 2.0, 3.0}, 3),
             parameter("lit", Type::boolean, Elements{true, false}, 2),
             parameter("marks", Type::real, Elements{}, list),
             parameter("widths", Type::real, Elements{}, list, {}, positive),
             parameter("floors", Type::integer, Elements{std::int64_t{7}}, list),
             parameter("notes", Type::string, Elements{}, list)});
  house.always_active = true;
  ThornSpec oven = thorn("Oven", "", {}, {parameter("heat", Type::real, Elements{180.0})});
  oven.is_abstract = true;
  ThornSpec gas = thorn("GasOven", "Oven", {"Timer"},
                        {parameter("warm_up", Type::real, Elements{5.0}),
                         parameter("flow", Type::real, Elements{1.0}, scalar, {}, positive)});
  ThornSpec wood = thorn("WoodOven", "Oven", {"Timer"}, {parameter("warm_up", Type::real, Elements{60.0})});
  gas.ignored_when_inactive = wood.ignored_when_inactive = true;
  return {house,
          oven,
          gas,
          wood,
          thorn("Timer", "", {}, {parameter("minutes", Type::real, Elements{10.0}, scalar, {}, positive)}),
          thorn("Candle", "Light", {}, {parameter("power", Type::real, Elements{1.0})}),
          thorn("Bulb", "Light", {}, {parameter("power", Type::real, Elements{60.0})}),
          thorn("Cake", "", {"Oven"},
                {parameter("sugar", Type::real, std::nullopt, scalar, {}, positive),
                 parameter("tin", Type::real, std::nullopt, 2)}),
          thorn("Shed", "", {"Garden"}, {})};
}

}  // namespace

const std::vector<ThornSpec>& thorns() {
  static const std::vector<ThornSpec> all = make_thorns();
  return all;
}

}  // namespace nopal::params_test
