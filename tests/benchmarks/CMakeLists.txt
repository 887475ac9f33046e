find_package(benchmark REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_library(FLINT_LIBRARY flint REQUIRED)

# Each source is a program with the same name.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE
    curveproj::compiled curveproj::fit_compiled benchmark::benchmark nlohmann_json::nlohmann_json ${FLINT_LIBRARY})
endforeach()

# Debian's CMake package for OpenCV comes only with all of its modules.
find_path(OPENCV_INCLUDE_DIR opencv2/calib3d.hpp PATH_SUFFIXES opencv4 REQUIRED)
target_include_directories(robust_benchmark SYSTEM PRIVATE ${OPENCV_INCLUDE_DIR})
target_link_libraries(robust_benchmark PRIVATE opencv_calib3d opencv_core)

find_path(VISP_INCLUDE_DIR visp3/mbt/vpMbEdgeTracker.h REQUIRED)
add_library(visp-peer STATIC visp/peer.cpp)
set_target_properties(visp-peer PROPERTIES CXX_STANDARD 17)
target_include_directories(visp-peer SYSTEM PRIVATE ${VISP_INCLUDE_DIR} ${OPENCV_INCLUDE_DIR})
target_link_libraries(visp-peer PRIVATE visp_mbt visp_me visp_io visp_core)
target_link_libraries(tracker_benchmark PRIVATE visp-peer)
