// Facts of the build, which CMake writes into a source file.
#pragma once

namespace nopal {

extern const char* const version;
extern const char* const commit;
extern const char* const source_folder;

}  // namespace nopal
