#!/usr/bin/env bash
# consume.sh WAY BUILD_DIR: builds and runs a program that uses the library, outside the checkout.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/../.." && pwd)
build_dir=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/tests/packaging/consumer" .

# consume(program: string, cmake_options: string...) -> status
consume() {
  cmake -S consumer -B built -DPROGRAM="$1" "${@:2}"
  cmake --build built
  built/consumer
}

# copy_project() -> status
copy_project() {
  mkdir project
  cp -r "$source_dir"/{CMakeLists.txt,cmake,examples,include,tests} project
}

# The ways that differ only in how the headers are found use the program that is quick to compile.
case $1 in
  archive)
    cpack --config "$build_dir/CPackConfig.cmake" -G TGZ -B packages
    mkdir "moved here"
    tar -xf packages/curveproj-*.tar.gz -C "moved here" --strip-components 1
    "moved here/bin/curveproj" project "(s^3, s^2, s)" "y = x^2"
    consume "everything.cpp;everything_again.cpp" -DCMAKE_PREFIX_PATH="$PWD/moved here"
    ;;
  fetch_content)
    copy_project
    git -C project init --quiet --initial-branch main
    git -C project add .
    git -C project -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit --quiet -m Test
    consume decide.cpp -DREPOSITORY="file://$PWD/project"
    ;;
  subdirectory)
    copy_project
    consume parse.cpp -DSUBDIRECTORY="$PWD/project"
    ;;
  pkg_config)
    cmake --install "$build_dir" --prefix "$PWD/installed"
    mv installed moved
    read -ra flags < <(PKG_CONFIG_PATH=moved/share/pkgconfig pkg-config --cflags --libs curveproj curveproj-fit)
    "$CXX" -std=c++20 consumer/parse.cpp "${flags[@]}" -o parse
    ./parse
    ;;
  deb)
    cpack --config "$build_dir/CPackConfig.cmake" -G DEB -B packages
    [[ $(dpkg-deb --field packages/curveproj_*.deb Depends) == *libgmp-dev* ]]
    dpkg-deb --extract packages/curveproj_*.deb root
    [[ $(root/usr/bin/curveproj --version) == "curveproj $(dpkg-deb --field packages/curveproj_*.deb Version)" ]]
    consume parse.cpp -DCMAKE_PREFIX_PATH="$PWD/root/usr"
    ;;
  *) exit 2 ;;
esac
