# The program <name>-tests holds the C++ blocks of the pages, and each page that has one is the ctest <name>.<page>.
function(curveproj_add_pages name)
  file(GLOB pages CONFIGURE_DEPENDS ${ARGN})
  add_custom_command(OUTPUT ${name}.cpp
    COMMAND awk -v output=${name}.cpp -f ${CMAKE_CURRENT_SOURCE_DIR}/extract.awk ${pages} /dev/null
    DEPENDS extract.awk ${pages} VERBATIM)
  add_executable(${name}-tests ${name}.cpp)
  target_compile_options(${name}-tests PRIVATE -O0 -Wno-shadow -Wno-unused-variable -Wno-unused-but-set-variable)
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name})
  foreach(page IN LISTS pages)
    cmake_path(GET page STEM stem)
    file(STRINGS ${page} blocks REGEX "^ *```cpp *$")
    if(blocks)
      add_test(NAME ${name}.${stem} COMMAND ${name}-tests ${stem} WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name})
    endif()
  endforeach()
endfunction()

curveproj_add_pages(docs ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)
target_link_libraries(docs-tests PRIVATE curveproj::compiled curveproj::fit_compiled)

# The released manual is the one program that is built header-only, so it is also the one whose GMP has a 32-bit long.
curveproj_add_pages(released released/*.md)
target_sources(released-tests PRIVATE released/include_paths.cpp)
target_link_libraries(released-tests PRIVATE curveproj::curveproj curveproj::fit)

file(GLOB gmp_headers ${GMP_INCLUDE_DIR}/gmp.h ${GMP_INCLUDE_DIR}/gmp-*.h)
set(routes "")
foreach(header IN LISTS gmp_headers)
  file(READ ${header} text)
  string(REGEX MATCHALL "__gmp[zq]_[a-z0-9_]+" names "${text}")
  list(APPEND routes ${names})
endforeach()
list(FILTER routes INCLUDE REGEX "_[us]i(_|$)")
list(REMOVE_DUPLICATES routes)
list(TRANSFORM routes REPLACE ".+" "#define \\0 curveproj::testing::with_narrow_long(\\0)")
list(JOIN routes "\n" routes)
file(CONFIGURE OUTPUT narrow_gmp.hpp CONTENT "#include \"@PROJECT_SOURCE_DIR@/tests/support/narrow_long.hpp\"\n@routes@\n")
target_compile_options(released-tests PRIVATE -include ${CMAKE_CURRENT_BINARY_DIR}/narrow_gmp.hpp)
