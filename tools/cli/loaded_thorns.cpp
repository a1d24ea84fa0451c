#include "tools/cli/loaded_thorns.hpp"

#include <cxxabi.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <set>

#include "core/base/text.hpp"
#include "core/io/files.hpp"
#include "scheduler/schedule/thorn_module.hpp"

namespace nopal {
namespace {

namespace fs = std::filesystem;

void check_stamp(const fs::path& file) {
  const ThornStamp ours;
  ThornStamp theirs;
  const std::string bytes = read_file(file);
  const auto start = bytes.find(ours.marker.data());
  if (start == std::string::npos || start + sizeof theirs > bytes.size())
    throw InputError("was not built as a thorn, or is truncated");
  std::memcpy(&theirs, &bytes[start], sizeof theirs);
  theirs.version.back() = '\0';
  if (theirs.version != ours.version)
    throw InputError(fmt::format("was built for Nopal {}, and this is {}; rebuild it", theirs.version.data(),
                                 ours.version.data()));
  if (theirs.vector_width != lanes)
    throw InputError(
        fmt::format("was built for SIMD vectors of {} numbers, and this Nopal has {}; rebuild it",
                    theirs.vector_width, lanes));
}

/// Returns the dynamic loader's error message, with the name of an undefined symbol demangled.
std::string loader_error() {
  const std::string message = dlerror(), marker = "undefined symbol: ";
  const auto start = message.find(marker);
  if (start == std::string::npos) return "cannot be loaded: " + message;
  const char* symbol = &message[start + marker.size()];
  const std::unique_ptr<char, void (*)(void*)> name(abi::__cxa_demangle(symbol, nullptr, nullptr, nullptr),
                                                    std::free);
  return fmt::format("uses {}, which nothing defines", name ? name.get() : symbol);
}

/// Loads a thorn's shared library, which stays loaded until the program ends.
ThornDefinition load_module(const fs::path& file) {
  check_stamp(file);
  void* handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* entry = handle != nullptr ? dlsym(handle, "nopal_define_thorn") : nullptr;
  if (entry == nullptr) throw InputError(loader_error());
  ThornDefinition definition;
  reinterpret_cast<decltype(&nopal_define_thorn)>(entry)(definition);
  return definition;
}

std::set<fs::path> modules_in(const std::string& folder, Problems& problems) {
  std::set<fs::path> files;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error))
    if (entry.path().extension() == ".thorn") files.insert(entry.path());
  if (error) problems.add("NOPAL_THORN_PATH", fmt::format("cannot read {}: {}", folder, error.message()));
  return files;
}

}  // namespace

std::vector<std::string> thorn_path() {
  const char* path = std::getenv("NOPAL_THORN_PATH");
  std::vector<std::string> folders;
  for (const std::string& entry : split_at(path != nullptr ? path : "", ':')) {
    const std::string folder = (fs::absolute(entry) / "").lexically_normal().parent_path();
    if (std::ranges::count(folders, folder) == 0) folders.push_back(folder);
  }
  return folders;
}

Catalogue available_thorns() {
  Catalogue catalogue(compiled_thorns());
  Problems problems;
  for (const std::string& folder : thorn_path()) {
    for (const fs::path& file : modules_in(folder, problems)) {
      try {
        catalogue.add(load_module(file));
      } catch (const InputError& error) {
        problems.add(file, fmt::format("the thorn {} {}", file.stem().string(), error.what()));
      }
    }
  }
  problems.throw_if_any();
  return catalogue;
}

}  // namespace nopal
