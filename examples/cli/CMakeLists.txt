find_package(CLI11 2.1 REQUIRED)

# Everything but main, so that the tests can call it.
add_library(curveproj-commands STATIC)
file(GLOB sources CONFIGURE_DEPENDS *command*.cpp)
curveproj_add_unit(curveproj-commands tool tool.cpp ${sources})
target_include_directories(curveproj-commands PUBLIC .)
target_link_libraries(curveproj-commands PUBLIC curveproj::requests PRIVATE CLI11::CLI11)
# It only reads flags, so optimising it further would cost more than it saves.
target_compile_options(curveproj-commands PRIVATE $<$<CONFIG:Release>:-O1>)

add_executable(curveproj-cli main.cpp)
set_target_properties(curveproj-cli PROPERTIES OUTPUT_NAME curveproj RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(curveproj-cli PRIVATE curveproj-commands)

# Loading the shared C++ runtime takes as long as a small decision.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" CURVEPROJ_HAS_STATIC_RUNTIME)
if(CURVEPROJ_HAS_STATIC_RUNTIME AND NOT sanitizers)
  target_link_options(curveproj-cli PRIVATE -static-libstdc++ -static-libgcc)
endif()
