cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(curveproj GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(curveproj)
elseif(SUBDIRECTORY)
  add_subdirectory(${SUBDIRECTORY} curveproj)
else()
  find_package(curveproj 1.0 REQUIRED COMPONENTS fit)
endif()

if(TARGET curveproj-cli OR TARGET catch-main OR TARGET example-fit_camera OR CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "The library has added its own programs or settings to this project.")
endif()

add_executable(consumer ${PROGRAM})
target_link_libraries(consumer PRIVATE curveproj::curveproj curveproj::fit)
