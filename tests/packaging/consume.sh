#!/usr/bin/env bash
# consume.sh WAY [BUILD_DIR]: builds and runs a program that uses the library, outside the checkout, with $CXX.
set -euo pipefail
source_dir=$(cd "$(dirname "$0")/../.." && pwd)
build_dir=${2:-}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/tests/packaging/consumer" "$source_dir"/docs/images/knot.{obj,jpg,yml} .

# consume(source: string, targets: string, cmake_options: string...) -> status
consume() {
  cmake -S consumer -B built -DSOURCE="$1" -DTARGETS="$2" "${@:3}"
  cmake --build built
  built/consumer
}

# compile(source: string, flags: string...) -> status
compile() {
  "$CXX" -std=c++20 consumer/main.cpp "consumer/$1" "${@:2}" -o program
  ./program
}

# copy_project() -> status
copy_project() {
  mkdir project
  cp -r "$source_dir"/{CMakeLists.txt,LICENSE,README.md,cmake,docs,examples,include,tests} project
}

# keep_only(include_dir: path, parts: regex) -> status
# The ways that differ only in how the sources are found need not build them all.
keep_only() {
  find "$1/curveproj/compiled" -name '*.cpp' | grep -Ev "/($2)\.cpp$" | xargs -d '\n' -n 1 cp /dev/null
}

case $1 in
  archive)
    cpack --config "$build_dir/CPackConfig.cmake" -G TGZ -B packages
    mkdir "moved here"
    tar -xf packages/curveproj-*.tar.gz -C "moved here" --strip-components 1
    [[ -s "moved here/share/doc/curveproj/notices/notices.md" ]]
    "moved here/bin/curveproj" project "(s^3, s^2, s)" "y = x^2"
    diff -r "$source_dir/include" "moved here/include"
    keep_only "moved here/include" 'algebra|fit|photo|solid'
    consume algebra.cpp "compiled;fit_compiled" -DCMAKE_PREFIX_PATH="$PWD/moved here"
    cmake --build built --target find_camera
    built/find_camera
    ;;
  unbuilt)
    copy_project
    cmake -S project -B configured -DCURVEPROJ_BUILD_TOOL=OFF -DCURVEPROJ_BUILD_TESTS=OFF
    cmake --install configured --prefix "$PWD/installed"
    [[ -z $(find installed -name '*.a' -o -name '*compiled.pc') ]]
    keep_only installed/include algebra
    consume algebra.cpp "compiled;fit_compiled" -DCMAKE_PREFIX_PATH="$PWD/installed"
    ;;
  fetch_content)
    copy_project
    keep_only project/include algebra
    git -C project init --quiet --initial-branch main
    git -C project add .
    git -C project -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit --quiet -m Test
    consume algebra.cpp "compiled;fit_compiled" -DREPOSITORY="file://$PWD/project"
    ;;
  subdirectory)
    copy_project
    keep_only project/include algebra
    consume algebra.cpp "compiled;fit_compiled" -DSUBDIRECTORY="$PWD/project"
    ;;
  pkg_config)
    cmake --install "$build_dir" --prefix "$PWD/installed"
    mv installed moved
    export PKG_CONFIG_PATH=moved/share/pkgconfig${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}
    read -ra flags < <(pkg-config --cflags --libs curveproj curveproj-fit)
    compile algebra.cpp "${flags[@]}"
    read -ra flags < <(pkg-config --cflags --libs curveproj-compiled curveproj-fit-compiled)
    compile both_halves.cpp "${flags[@]}"
    read -ra flags < <(pkg-config --cflags --libs curveproj-requests)
    compile request.cpp "${flags[@]}"
    read -ra flags < <(pkg-config --cflags --libs curveproj-readers)
    "$CXX" -std=c++20 consumer/find_camera.cpp "${flags[@]}" -o find_camera
    ./find_camera
    ;;
  by_hand)
    read -ra flags <<<"${CXXFLAGS:-} $(pkg-config --cflags --libs eigen3 gmp)"
    compile both_halves.cpp -DCURVEPROJ_COMPILED -DCURVEPROJ_FIT_COMPILED -I"$source_dir/include" \
      "$source_dir"/include/curveproj/{compiled,fit_compiled}.cpp "${flags[@]}" -pthread
    ;;
  deb)
    cpack --config "$build_dir/CPackConfig.cmake" -G DEB -B packages
    [[ $(dpkg-deb --field packages/curveproj_*.deb Depends) == *libgmp-dev* ]]
    dpkg-deb --extract packages/curveproj_*.deb root
    [[ $(root/usr/bin/curveproj --version) == "curveproj $(dpkg-deb --field packages/curveproj_*.deb Version)" ]]
    consume algebra.cpp curveproj -DCMAKE_PREFIX_PATH="$PWD/root/usr"
    ;;
  refusals)
    # refuses(message: string, flags: string...) -> status
    refuses() {
      [[ $("$CXX" -E -I"$source_dir/include" "${@:2}" consumer/algebra.cpp 2>&1 >/dev/null || true) == *"$1"* ]]
    }
    cmake --install "$build_dir" --prefix "$PWD/installed"
    [[ $(cmake -S consumer -B built -DCMAKE_PREFIX_PATH="$PWD/installed" -DCMAKE_DISABLE_FIND_PACKAGE_nlohmann_json=ON 2>&1 ||
      true) == *nlohmann-json3-dev* ]]
    refuses "needs C++20" -std=c++17
    refuses "needs a 64-bit target" -std=c++20 -U__SIZEOF_INT128__
    ;;
  *) exit 2 ;;
esac
