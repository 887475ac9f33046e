if(NOT TARGET curveproj::fit)
  message(FATAL_ERROR "The tool needs Eigen 3.4 or later. On Debian, install libeigen3-dev.")
endif()
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)

# Everything but main, so that the tests and the fuzzers can call it.
add_library(curveproj-commands STATIC)
file(GLOB fit_sources CONFIGURE_DEPENDS fit_*.cpp)
curveproj_add_unit(curveproj-commands fit ${fit_sources})
curveproj_add_unit(curveproj-commands exact answer.cpp explanation.cpp motion.cpp operand.cpp picture.cpp question.cpp reply.cpp request.cpp)
curveproj_add_unit(curveproj-commands front argument.cpp batch.cpp commands.cpp json_line.cpp tool.cpp)
target_include_directories(curveproj-commands PUBLIC .)
target_link_libraries(curveproj-commands
  PUBLIC curveproj::compiled curveproj::fit_compiled nlohmann_json::nlohmann_json PRIVATE CLI11::CLI11)
# As its authors install it, nlohmann/json 3.10 is a single header, without the forward declarations.
if(nlohmann_json_VERSION VERSION_LESS 3.11)
  file(CONFIGURE OUTPUT json/nlohmann/json_fwd.hpp CONTENT "#include <nlohmann/json.hpp>\n")
  target_include_directories(curveproj-commands PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/json)
endif()
include(files/sources.cmake)
include(photo/sources.cmake)

add_executable(curveproj-cli main.cpp)
set_target_properties(curveproj-cli PROPERTIES OUTPUT_NAME curveproj RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(curveproj-cli PRIVATE curveproj-commands)

# Loading the shared C++ runtime takes as long as a small decision.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" CURVEPROJ_HAS_STATIC_RUNTIME)
if(CURVEPROJ_HAS_STATIC_RUNTIME AND NOT sanitizers)
  target_link_options(curveproj-cli PRIVATE -static-libstdc++ -static-libgcc)
endif()
