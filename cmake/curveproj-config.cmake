# Defines curveproj::curveproj and curveproj::compiled, and, if Eigen is found, curveproj::fit and
# curveproj::fit_compiled. To insist on the last two:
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

include("${CMAKE_CURRENT_LIST_DIR}/curveproj-compiled.cmake")

# The library is built only if something links it. It stands behind an imported name, so that a project can export
# targets that depend on it.
function(curveproj_import_compiled name headers)
  if(TARGET curveproj::${name} OR NOT CMAKE_CXX_COMPILER_LOADED)
    return()
  endif()
  string(REPLACE "_" "-" target "curveproj-${name}")
  if(NOT TARGET ${target})
    get_target_property(include_dir ${headers} INTERFACE_INCLUDE_DIRECTORIES)
    curveproj_add_compiled(${target} ${name} ${headers} "${include_dir}")
  endif()
  add_library(curveproj::${name} INTERFACE IMPORTED)
  target_link_libraries(curveproj::${name} INTERFACE ${target})
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/curveproj-targets.cmake")
curveproj_import_compiled(compiled curveproj::curveproj)

# Eigen 5 refuses a request for 3.4, and Eigen 3.4 a range that holds 5.
find_package(Eigen3 QUIET NO_MODULE)
if(Eigen3_VERSION VERSION_GREATER_EQUAL 3.4 AND EXISTS "${CMAKE_CURRENT_LIST_DIR}/curveproj-fit-targets.cmake")
  find_dependency(Threads)
  include("${CMAKE_CURRENT_LIST_DIR}/curveproj-fit-targets.cmake")
  curveproj_import_compiled(fit_compiled curveproj::fit)
  set(curveproj_fit_FOUND TRUE)
endif()

foreach(curveproj_component IN LISTS curveproj_FIND_COMPONENTS)
  if(curveproj_FIND_REQUIRED_${curveproj_component} AND NOT curveproj_${curveproj_component}_FOUND)
    set(curveproj_FOUND FALSE)
    set(curveproj_NOT_FOUND_MESSAGE
      "There is no component ${curveproj_component}. The only one is fit, which needs Eigen 3.4 or later.")
  endif()
endforeach()
