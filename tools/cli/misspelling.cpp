#include "tools/cli/misspelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/base/text.hpp"

namespace nopal {

void refuse_misspelling(const std::vector<std::string>& typed,
                        const std::map<std::string, std::vector<std::string>>& options) {
  if (typed.empty()) return;
  const std::string command = typed.front().starts_with('-') ? "" : typed.front();
  if (!options.contains(command)) {
    std::vector<std::string> commands;
    for (const auto& [name, own] : options)
      if (!name.empty()) commands.push_back(name);
    const std::string meant = command.ends_with(".par") ? "nopal run " + command
                              : command == "version"    ? "--version"
                                                        : nearest_spelling(command, commands);
    throw InputError(
        fmt::format("there is no command '{}'{}", command,
                    meant.empty() ? "; the commands are " + join(commands, ", ") : did_you_mean(meant)));
  }
  for (const std::string& word : typed) {
    if (word == "--" || (command.empty() && !word.starts_with('-'))) return;
    const std::string option = word.substr(0, word.find('='));
    if (option.starts_with("--") && std::ranges::count(options.at(command), option) == 0)
      throw InputError(fmt::format("nopal{} has no option {}{}", command.empty() ? "" : " " + command, option,
                                   suggestion(option, options.at(command))));
  }
}

}  // namespace nopal
