# The optional helper for STEP and IGES. OpenCASCADE's own CMake package fails unless all its modules are
# installed. Since version 7.8, the two translators have other names.
find_path(CURVEPROJ_OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
set(cad_libraries "")
foreach(part IN ITEMS STEP STEPBase IGES XSBase Mesh TopAlgo BRep G3d Math ernel)
  string(REPLACE STEPBase STEP merged ${part})
  find_library(CURVEPROJ_OCCT_TK${part} NAMES TKDE${merged} TK${part})
  list(APPEND cad_libraries ${CURVEPROJ_OCCT_TK${part}})
endforeach()
if(NOT CURVEPROJ_OCCT_INCLUDE_DIR OR cad_libraries MATCHES NOTFOUND)
  message(STATUS "STEP and IGES files will not be read: OpenCASCADE (libocct-data-exchange-dev) was not found")
  return()
endif()

add_executable(curveproj-cad EXCLUDE_FROM_ALL include/curveproj/readers/cad/helper.cpp)
target_include_directories(curveproj-cad SYSTEM PRIVATE ${CURVEPROJ_OCCT_INCLUDE_DIR})
target_link_libraries(curveproj-cad PRIVATE curveproj::curveproj ${cad_libraries})
# The sanitizers need more memory than the helper allows itself.
target_compile_options(curveproj-cad PRIVATE -O1 -fno-sanitize=all)
set_target_properties(curveproj-cad PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LINK_OPTIONS "")
add_dependencies(curveproj-readers curveproj-cad)
if(PROJECT_IS_TOP_LEVEL)
  set_target_properties(curveproj-cad PROPERTIES EXCLUDE_FROM_ALL OFF)
else()
  # Another project's programs do not lie beside it.
  target_compile_definitions(curveproj-readers PRIVATE CURVEPROJ_CAD_PROGRAM="$<TARGET_FILE:curveproj-cad>")
endif()
