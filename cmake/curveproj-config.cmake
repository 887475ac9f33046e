# Defines curveproj::curveproj, and curveproj::fit if Eigen is found. To insist on the second:
#   find_package(curveproj REQUIRED COMPONENTS fit)

include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(GMP QUIET MODULE)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT TARGET GMP::GMP)
  set(curveproj_FOUND FALSE)
  set(curveproj_NOT_FOUND_MESSAGE "GMP was not found. On Debian, install libgmp-dev.")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/curveproj-targets.cmake")

find_package(Eigen3 3.4 QUIET NO_MODULE)
if(Eigen3_FOUND AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/curveproj-fit-targets.cmake")
  find_dependency(Threads)
  include("${CMAKE_CURRENT_LIST_DIR}/curveproj-fit-targets.cmake")
  set(curveproj_fit_FOUND TRUE)
endif()

foreach(curveproj_component IN LISTS curveproj_FIND_COMPONENTS)
  if(curveproj_FIND_REQUIRED_${curveproj_component} AND NOT curveproj_${curveproj_component}_FOUND)
    set(curveproj_FOUND FALSE)
    set(curveproj_NOT_FOUND_MESSAGE
      "There is no component ${curveproj_component}. The only one is fit, which needs Eigen 3.4.")
  endif()
endforeach()
