# shellcheck shell=bash
# The options of ./configure: their defaults, their memory and their meaning to CMake. To be sourced.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
settings_file=${NOPAL_CONFIGURATION:-$root/.configuration}

die() {
  echo "nopal: $1" >&2
  exit 1
}

default_settings() {
  thornlist=tools/thornlists/all.th
  arch=native
  build_dir=build
  prefix=/usr/local
  build_type=Release
  sanitize=OFF
  werror=OFF
  tests=ON
}

save_settings() {
  local name
  for name in thornlist arch build_dir prefix build_type sanitize werror tests; do
    printf '%s=%q\n' "$name" "${!name}"
  done >"$settings_file"
}

load_settings() {
  default_settings
  # shellcheck source=/dev/null
  [[ ! -f $settings_file ]] || . "$settings_file"
}

# Not every shell expands the tilde of PREFIX=~/x or --prefix=~/x.
expand_home() {
  if [[ $1/ == \~/* ]]; then printf '%s' "${HOME:?}${1:1}"; else printf '%s' "$1"; fi
}

absolute() {
  if [[ $1 == /* ]]; then printf '%s' "$1"; else printf '%s' "$root/$1"; fi
}

# CMake makes the same test, but buries its result in the compiler's errors.
require_compiler() {
  local compiler
  read -ra compiler <<<"${CXX:-c++} ${CXXFLAGS:-}"
  "${compiler[@]}" -std=c++20 -fsyntax-only -x c++ "$root/cmake/compiler_test.cpp.in" 2>/dev/null ||
    die "${CXX:-c++} cannot compile C++20 with std::experimental::simd; set CXX to GCC 12 or later, or to a current Clang with GCC's libstdc++"
}

# Leaves the file `configured` in the build directory on success only: CMake keeps its cache even when it fails.
generate_build() {
  local build groups=(build) options=()
  build=$(absolute "$build_dir")
  rm -f "$build/configured"
  [[ $tests == OFF ]] || groups+=(test)
  "$root/tools/setup/packages" "${groups[@]}"

  options=(-S "$root" -B "$build" "-DNOPAL_THORNLIST=$(absolute "$thornlist")" "-DNOPAL_ARCH=$arch"
    "-DNOPAL_WERROR=$werror" "-DNOPAL_SANITIZE=$sanitize" "-DNOPAL_TESTS=$tests" "-DCMAKE_BUILD_TYPE=$build_type")
  # CMake refuses to change the generator of an existing directory.
  if [[ ! -f $build/CMakeCache.txt ]]; then
    require_compiler
    if command -v ninja >/dev/null; then options+=(-G Ninja); else options+=(-G "Unix Makefiles"); fi
  fi
  cmake "${options[@]}" || die "CMake could not configure the build; see its message above and docs/building.md"
  touch "$build/configured"
}
