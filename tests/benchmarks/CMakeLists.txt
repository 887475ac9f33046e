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
