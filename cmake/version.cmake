# Run on every build; the file keeps its date unless the commit has changed.
execute_process(
  COMMAND git describe --always --dirty
  WORKING_DIRECTORY "${SOURCE}"
  OUTPUT_VARIABLE COMMIT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(NOT COMMIT)
  set(COMMIT unknown)
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "tools/cli/version.hpp"
const char* const nopal::version = "@VERSION@";
const char* const nopal::commit = "@COMMIT@";
const char* const nopal::source_folder = R"path(@SOURCE@)path";
]])
