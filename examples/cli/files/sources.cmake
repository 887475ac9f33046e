# The readers of curve files, and the command `inspect`.
curveproj_add_unit(curveproj-commands front files/inspect.cpp)
curveproj_add_unit(curveproj-commands readers
  files/any_file.cpp files/cad_file.cpp files/decoding.cpp files/formats.cpp files/legacy_vtk.cpp
  files/slicer_json.cpp files/svg_file.cpp files/vtk_cells.cpp files/xml_vtk.cpp)
target_sources(curveproj-commands PRIVATE files/svg_syntax.cpp)
set_source_files_properties(files/svg_syntax.cpp PROPERTIES COMPILE_OPTIONS -O0)

# Loading a few more shared libraries would take as long as a small decision, so a program takes the archive of
# each where there is one. Archives are not built for shared objects, such as the Python module.
function(curveproj_link_reader name header package)
  string(MAKE_C_IDENTIFIER "CURVEPROJ_${name}" prefix)
  string(TOUPPER ${prefix} prefix)
  find_path(${prefix}_INCLUDE_DIR ${header})
  find_library(${prefix}_LIBRARY ${name})
  if(NOT ${prefix}_INCLUDE_DIR OR NOT ${prefix}_LIBRARY)
    message(FATAL_ERROR "The tool needs lib${name}; on Debian and Ubuntu it is in the package ${package}.")
  endif()
  set(library ${${prefix}_LIBRARY})
  cmake_path(REPLACE_EXTENSION library LAST_ONLY ${CMAKE_STATIC_LIBRARY_SUFFIX} OUTPUT_VARIABLE archive)
  if(EXISTS ${archive} AND NOT "SHARED" IN_LIST ARGN)
    set(library "$<IF:$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>,${archive},${library}>")
  endif()
  target_include_directories(curveproj-commands SYSTEM PUBLIC ${${prefix}_INCLUDE_DIR})
  target_link_libraries(curveproj-commands INTERFACE ${library})
endfunction()

curveproj_link_reader(pugixml pugixml.hpp libpugixml-dev)
curveproj_link_reader(z zlib.h zlib1g-dev)
find_path(CURVEPROJ_SVGPP_INCLUDE_DIR svgpp/svgpp.hpp)
if(NOT CURVEPROJ_SVGPP_INCLUDE_DIR)
  message(FATAL_ERROR "The tool needs SVG++; on Debian and Ubuntu it is in the package libsvgpp-dev.")
endif()
target_include_directories(curveproj-commands SYSTEM PRIVATE ${CURVEPROJ_SVGPP_INCLUDE_DIR})

# The optional helper for STEP and IGES. OpenCASCADE's own CMake package fails unless all its modules are
# installed. Since version 7.8, the two translators have other names.
find_path(CURVEPROJ_OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
set(cad_libraries "")
foreach(part IN ITEMS STEP IGES XSBase Mesh TopAlgo BRep G3d Math ernel)
  find_library(CURVEPROJ_OCCT_TK${part} NAMES TKDE${part} TK${part})
  list(APPEND cad_libraries ${CURVEPROJ_OCCT_TK${part}})
endforeach()
if(CURVEPROJ_OCCT_INCLUDE_DIR AND NOT cad_libraries MATCHES NOTFOUND)
  add_executable(curveproj-cad files/cad_helper.cpp)
  target_include_directories(curveproj-cad SYSTEM PRIVATE ${CURVEPROJ_OCCT_INCLUDE_DIR})
  target_link_libraries(curveproj-cad PRIVATE curveproj::curveproj ${cad_libraries})
  # The sanitizers need more memory than the helper allows itself.
  target_compile_options(curveproj-cad PRIVATE -O1 -fno-sanitize=all)
  set_target_properties(curveproj-cad PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} LINK_OPTIONS "")
  add_dependencies(curveproj-commands curveproj-cad)
  target_compile_definitions(curveproj-commands INTERFACE CURVEPROJ_CAD_HELPER="$<TARGET_FILE:curveproj-cad>")
else()
  message(STATUS "STEP and IGES files will not be read: OpenCASCADE (libocct-data-exchange-dev) was not found")
endif()
