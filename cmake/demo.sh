#!/usr/bin/env bash
# Installs what is missing, builds build/curveproj, and asks it whether the folium of Descartes is a picture of
# the twisted cubic.
set -euo pipefail
# shellcheck source=cmake/bootstrap.sh
source "$(dirname "$0")/bootstrap.sh"

# shellcheck disable=SC2119
require_packages
echo "Building the tool. The first time takes a few minutes." >&2
build_target curveproj-cli

object="(s^3, s^2, s)"
image="(10t/(t^3+1), 10t^2/(t^3+1))"
printf '\n$ %s project --central "%s" "%s"\n' "${build#"$PWD/"}/curveproj" "$object" "$image"
"$build/curveproj" project --central "$object" "$image"
