# shellcheck shell=bash
# Sourced by the scripts that build the project. It sets `root` and `build`, and defines the functions below.
# CURVEPROJ_BUILD_DIR names another build directory than build/.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${CURVEPROJ_BUILD_DIR:-$root/build}

# require_packages(packages: string...) -> status
# Installs those that are missing, together with the ones that the tool needs. Without apt it names them.
require_packages() {
  local wanted=(g++ cmake make libboost-dev libgmp-dev libeigen3-dev libcli11-dev nlohmann-json3-dev
    libpng-dev libjpeg-dev libexif-dev libyaml-cpp-dev libpugixml-dev zlib1g-dev libsvgpp-dev "$@")
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This needs your system's equivalents of these Debian packages: ${wanted[*]}" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "${wanted[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "The package lists were not all updated; trying anyway." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# job_count() -> stdout: int
# One job on each core, as far as the memory allows 3 GB for each compiler.
job_count() {
  local cores pages page_size fit
  cores=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  if pages=$(getconf _PHYS_PAGES 2>/dev/null) && page_size=$(getconf PAGE_SIZE); then
    fit=$((pages * page_size / 3000000000))
    ((fit >= cores)) || cores=$((fit > 0 ? fit : 1))
  fi
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$cores}"
}

# build_target(target: string, cmake_options: string...) -> status
build_target() {
  cmake -S "$root" -B "$build" --log-level=WARNING "${@:2}" >&2 &&
    cmake --build "$build" --target "$1" --parallel "$(job_count)" >&2
}
