#include "core/test/params_fixture.hpp"

#include <utility>

#include "core/base/text.hpp"

namespace nopal::params_test {

Result read(const std::string& text, const Strings& overrides) {
  Problems problems;
  ParameterSet set = read_parameter_text(text, "a.par", overrides, thorns(), problems);
  return {std::move(set), problems.messages()};
}

Result read_file(const std::string& path, const Strings& overrides) {
  Problems problems;
  ParameterSet set = read_parameter_file(path, overrides, thorns(), problems);
  return {std::move(set), problems.messages()};
}

Result read_good(const std::string& text, const Strings& overrides) {
  Result result = read(text, overrides);
  EXPECT_EQ(join(result.messages, "\n"), "") << text;
  EXPECT_TRUE(result.set.complete()) << text;
  return result;
}

testing::AssertionResult one_problem(const Result& result, const Strings& parts) {
  if (result.messages.size() != 1)
    return testing::AssertionFailure() << result.messages.size() << " messages:\n"
                                       << join(result.messages, "\n");
  for (const auto& part : parts)
    if (result.messages[0].find(part) == std::string::npos)
      return testing::AssertionFailure() << "no '" << part << "' in: " << result.messages[0];
  return testing::AssertionSuccess();
}

void expect_one_problem_each(const std::vector<BadCase>& cases) {
  for (const auto& [text, parts] : cases) EXPECT_TRUE(one_problem(read(text), parts)) << text.substr(0, 200);
}

std::string repeated(const std::string& text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) result += text;
  return result;
}

}  // namespace nopal::params_test
