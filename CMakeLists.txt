cmake_minimum_required(VERSION 3.20)
project(Nopal VERSION 0.1.0 LANGUAGES C CXX)

set(NOPAL_THORNLIST tools/thornlists/all.th CACHE STRING "File that lists the thorns to compile")
set(NOPAL_ARCH native CACHE STRING "Value of -march, which sets the vector width")
option(NOPAL_WERROR "Treat compiler warnings as errors" OFF)
option(NOPAL_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(NOPAL_TESTS "Define the unit tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(generated "${PROJECT_BINARY_DIR}/generated")

include(cmake/dependencies.cmake)
find_package(CLI11 REQUIRED)

# GCC 12's own AVX-512 headers initialise variables with themselves.
add_compile_options(-Wall -Wextra -Wshadow -Wno-init-self -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # With this pass, GCC 12 drops the first value of a variable that a call overwrites, even if the call throws.
  add_compile_options(-fno-ipa-modref)
endif()
if(NOPAL_WERROR)
  add_compile_options(-Werror)
endif()
if(NOPAL_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
  add_link_options(-fsanitize=address,undefined)
  # These checks keep every temporary vector in memory, which makes the equations a hundred times as slow.
  # They are left out here, and put back below for the code that does no vector arithmetic.
  set(checks_of_references null,alignment,vptr,object-size,pointer-overflow)
  add_compile_options(-fno-sanitize=${checks_of_references} -fno-sanitize-address-use-after-scope)
endif()
include_directories("${PROJECT_SOURCE_DIR}")
include_directories(SYSTEM "${generated}")

# All that a thorn is compiled with, inside the tree or outside.
add_library(nopal_api INTERFACE)
add_library(Nopal::api ALIAS nopal_api)
get_directory_property(options COMPILE_OPTIONS)
get_directory_property(link_options LINK_OPTIONS)
list(REMOVE_ITEM options -Werror)
set(processor -march=${NOPAL_ARCH})
if(NOPAL_ARCH STREQUAL native)
  # A thorn may be compiled on another machine, so the package spells out what native means on this one.
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" -march=native "-###" -E -x c++ /dev/null ERROR_VARIABLE expanded)
  string(REGEX MATCH "[^\n]*cc1plus[^\n]*" expanded "${expanded}")
  string(REGEX MATCHALL "[ \"]-m[a-z0-9=._+-]+" expanded "${expanded}")
  if(expanded)
    list(TRANSFORM expanded REPLACE "^[ \"]" "" OUTPUT_VARIABLE processor)
  endif()
endif()
target_compile_options(nopal_api INTERFACE $<BUILD_INTERFACE:-march=${NOPAL_ARCH}>
                       "$<INSTALL_INTERFACE:${processor};${options}>")
target_link_options(nopal_api INTERFACE ${link_options})
target_compile_features(nopal_api INTERFACE cxx_std_20)
# Everything outside this tree also sees the headers of release 0.1, except thorns that declare an `api`.
set(for_release_0_1 "$<NOT:$<BOOL:$<TARGET_PROPERTY:NOPAL_CURRENT_API>>>")
target_include_directories(nopal_api INTERFACE "$<INSTALL_INTERFACE:$<${for_release_0_1}:$<INSTALL_PREFIX>/include/nopal/compatibility>>"
                           $<INSTALL_INTERFACE:include/nopal>)
# Since fmt 12.2, <fmt/core.h> declares fmt::format only with this.
target_compile_definitions(nopal_api INTERFACE FMT_DEPRECATED_HEAVY_CORE)
target_link_libraries(nopal_api INTERFACE yaml-cpp::yaml-cpp fmt::fmt OpenMP::OpenMP_CXX GSL::gsl ZLIB::ZLIB)

# The interface compiler runs on the machine that builds, so it takes no -march.
add_library(nopal_interface STATIC core/base/text.cpp core/interface/spec.cpp)
target_link_libraries(nopal_interface PUBLIC yaml-cpp::yaml-cpp fmt::fmt)
add_library(nopal_emitter STATIC tools/setup/interface_compiler/emit.cpp tools/setup/interface_compiler/resolve.cpp)
target_link_libraries(nopal_emitter PUBLIC nopal_interface)
add_executable(nopal-interface-compiler tools/setup/interface_compiler/main.cpp)
target_link_libraries(nopal-interface-compiler PRIVATE nopal_emitter)
add_executable(Nopal::interface-compiler ALIAS nopal-interface-compiler)

file(GLOB sources CONFIGURE_DEPENDS core/base/*.cpp core/io/*.cpp core/math/*.cpp core/mesh/*.cpp core/params/*.cpp)
list(FILTER sources EXCLUDE REGEX "core/base/text.cpp$")
add_library(nopal_core STATIC ${sources})
target_link_libraries(nopal_core PUBLIC nopal_interface nopal_api PRIVATE MPI::MPI_CXX HDF5::HDF5 PkgConfig::muparser)

# Parsing these takes longer than compiling most files.
set(heavy_headers <algorithm> <filesystem> <functional> <map> <memory> <optional> <set> <span> <variant> <fmt/format.h>
                  "${PROJECT_SOURCE_DIR}/core/math/real.hpp")
target_precompile_headers(nopal_core PRIVATE ${heavy_headers})

file(GLOB sources CONFIGURE_DEPENDS scheduler/*/*.cpp)
list(FILTER sources EXCLUDE REGEX /scheduler/test/)
add_library(nopal_scheduler STATIC ${sources} "${generated}/Run/glue.cpp")
target_link_libraries(nopal_scheduler PUBLIC nopal_core)
target_precompile_headers(nopal_scheduler PRIVATE ${heavy_headers})

include(tools/setup/compatibility/headers.cmake)
include(cmake/thorns.cmake)
include(cmake/thorn_list.cmake)
add_dependencies(nopal_scheduler nopal_headers)
add_library(nopal_thorns STATIC "${generated}/thorn_list.cpp")
target_link_libraries(nopal_thorns PRIVATE "$<BUILD_INTERFACE:${thorn_targets}>" PUBLIC nopal_scheduler)

add_custom_target(nopal_version
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DOUTPUT=${generated}" -P "${PROJECT_SOURCE_DIR}/cmake/version.cmake"
  BYPRODUCTS "${generated}/version.cpp" "${generated}/flesh_version.hpp"
  VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS tools/waveform/*.cpp)
add_library(nopal_waveform STATIC ${sources})
target_link_libraries(nopal_waveform PUBLIC nopal_core)
target_compile_options(nopal_waveform PRIVATE -O1)
target_precompile_headers(nopal_waveform PRIVATE <algorithm> <complex> <filesystem> <functional> <map> <fmt/format.h>)

file(GLOB sources CONFIGURE_DEPENDS tools/binary/*.cpp tools/cli/*.cpp tools/import/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|processor).cpp$")
add_library(nopal_cli STATIC ${sources} "${generated}/version.cpp")
target_link_libraries(nopal_cli PUBLIC nopal_thorns nopal_waveform ${CMAKE_DL_LIBS})
add_dependencies(nopal_cli nopal_version)
target_precompile_headers(nopal_cli PRIVATE ${heavy_headers})
add_executable(nopal tools/cli/main.cpp tools/cli/processor.cpp)
target_link_libraries(nopal PRIVATE nopal_cli CLI11::CLI11)
# Loaded thorns take the flesh from the program, also the parts that no compiled thorn uses.
set_target_properties(nopal PROPERTIES ENABLE_EXPORTS ON INSTALL_RPATH_USE_LINK_PATH ON)
target_link_options(nopal PRIVATE LINKER:--whole-archive $<TARGET_FILE:nopal_scheduler> $<TARGET_FILE:nopal_core>
                    $<TARGET_FILE:nopal_interface> LINKER:--no-whole-archive)

add_executable(nopal-bench-planning tools/dev/bench/planning.cpp)
target_link_libraries(nopal-bench-planning PRIVATE nopal_core)
add_executable(nopal-bench-scaling tools/dev/bench/predicted_scaling.cpp)
target_link_libraries(nopal-bench-scaling PRIVATE nopal_thorns CLI11::CLI11)

# Text handling is never hot, and is slow to optimise.
foreach(target nopal_interface nopal_emitter nopal-interface-compiler nopal_cli nopal nopal-bench-scaling)
  target_compile_options(${target} PRIVATE -O0)
endforeach()

if(NOPAL_SANITIZE)
  foreach(target nopal_interface nopal_emitter nopal_core nopal_waveform nopal_cli nopal)
    target_compile_options(${target} PRIVATE -fsanitize=${checks_of_references} -fsanitize-address-use-after-scope)
  endforeach()
  set_source_files_properties(core/mesh/interpolant.cpp core/mesh/view.cpp core/mesh/weighted_sum.cpp
                              PROPERTIES COMPILE_OPTIONS "-fno-sanitize=${checks_of_references};-fno-sanitize-address-use-after-scope"
                              SKIP_PRECOMPILE_HEADERS ON)
endif()

if(NOPAL_TESTS)
  include(cmake/tests.cmake)
endif()

# The thorns that are meant to be built outside the tree, for `make lint` and `make validate`.
file(GLOB files CONFIGURE_DEPENDS tools/thorn_template/interface.yaml examples/*/*/interface.yaml)
set(folders "")
foreach(file IN LISTS files)
  nopal_thorn_name(name "${file}")
  get_filename_component(folder "${file}" DIRECTORY)
  if(NOT TARGET thorn_${name})  # The thorn list may have it.
    list(APPEND folders "${folder}")
  endif()
endforeach()
set(NOPAL_VERSION_HEADER "${generated}/flesh_version.hpp")
nopal_add_modules(nopal_example ${folders})
add_dependencies(nopal_example_version nopal_version)
add_custom_target(nopal_examples)
foreach(target IN LISTS modules thorn_objects test_objects)
  set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
endforeach()
foreach(target IN LISTS modules)
  add_dependencies(nopal_examples ${target})
endforeach()

foreach(target api interface core scheduler thorns)
  set_target_properties(nopal_${target} PROPERTIES EXPORT_NAME ${target})
endforeach()
set_target_properties(nopal-interface-compiler PROPERTIES EXPORT_NAME interface-compiler INSTALL_RPATH_USE_LINK_PATH ON)
include(cmake/install.cmake)
