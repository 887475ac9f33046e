# shellcheck shell=bash
# Sourced by the checks that compile. It moves to the project's root, and sets `flags`, `compiled` and `scratch`.

# shellcheck source=cmake/bootstrap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/bootstrap.sh"
cd "$root" || exit
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# shellcheck disable=SC2034
flags=(-std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Werror
  -I"$root/include" -I"$root/examples/cli" -isystem /usr/include/eigen3)
# shellcheck disable=SC2034
compiled=(-DCURVEPROJ_COMPILED -DCURVEPROJ_FIT_COMPILED)

# include_lines(files: path...) -> stdout: C++
include_lines() {
  realpath "$@" | sed 's|.*|#include "&"|'
}

# included_by(source: path, flags: string...) -> stdout: path...
# Without system directories, -MG lists the libraries' headers by name and does not read them.
included_by() {
  g++-12 -std=c++20 -M -MG -nostdinc -Iinclude -x c++ "$@" 2>/dev/null | tr -s ' \134' '\n' || true
}

# built_units() -> stdout: path...
# The translation units of the configured build directory.
built_units() {
  sed -n 's/^ *"file": "\(.*\)",\{0,1\}$/\1/p' "$build/compile_commands.json" | sort -u
}
