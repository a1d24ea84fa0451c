# The libraries of the flesh. The installed package finds them through this file too.

function(nopal_require_simd)
  if(NOPAL_HAS_SIMD)
    return()
  endif()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/has_simd.cpp")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/compiler_test.cpp.in" "${source}" COPYONLY)
  try_compile(compiles "${CMAKE_CURRENT_BINARY_DIR}" "${source}" CXX_STANDARD 20 CXX_STANDARD_REQUIRED ON
              OUTPUT_VARIABLE output)
  if(NOT compiles)
    message(FATAL_ERROR "${CMAKE_CXX_COMPILER} cannot compile std::experimental::simd and the ranges of C++20, "
                        "which Nopal needs. Use GCC 12 or later, or a recent Clang with GCC's libstdc++; LLVM's "
                        "libc++ has only a part of simd. The compiler said:\n${output}")
  endif()
  set(NOPAL_HAS_SIMD ON CACHE INTERNAL "The compiler has std::experimental::simd")
endfunction()
nopal_require_simd()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(GSL REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
if(CMAKE_CURRENT_BINARY_DIR MATCHES " ")
  # FindHDF5 asks h5pcc, which fails on a path with a blank. These let its own search succeed.
  pkg_search_module(hdf5_hint QUIET hdf5-mpi hdf5)
  list(APPEND CMAKE_INCLUDE_PATH ${hdf5_hint_INCLUDE_DIRS})
  list(APPEND CMAKE_LIBRARY_PATH ${hdf5_hint_LIBRARY_DIRS})
  set(HDF5_C_COMPILER_EXECUTABLE OFF)
endif()
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)
if(NOT (HDF5_IS_PARALLEL OR HDF5_PROVIDES_PARALLEL))  # HDF5 2 sets the second.
  message(FATAL_ERROR "The HDF5 in ${HDF5_INCLUDE_DIRS} was built without MPI; set HDF5_ROOT to a parallel one")
endif()
find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(muparser REQUIRED IMPORTED_TARGET muparser)
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()
