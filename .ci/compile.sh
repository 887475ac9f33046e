# shellcheck shell=bash
# Sourced by the checks that compile. It moves to the project's root, and sets `flags` and `scratch`.

# shellcheck source=cmake/bootstrap.sh
source "$(dirname "${BASH_SOURCE[0]}")/../cmake/bootstrap.sh"
cd "$root" || exit
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# shellcheck disable=SC2034
flags=(-std=c++20 -Wall -Wextra -Wpedantic -Wshadow -Werror
  -I"$root/include" -I"$root/examples/cli" -isystem /usr/include/eigen3)

# include_lines(files: path...) -> stdout: C++
include_lines() {
  realpath "$@" | sed 's|.*|#include "&"  // NOLINT(bugprone-suspicious-include)|'
}
