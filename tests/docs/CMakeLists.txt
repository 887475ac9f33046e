file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)

add_custom_command(OUTPUT blocks.cpp
  COMMAND awk -v output=blocks.cpp -f ${CMAKE_CURRENT_SOURCE_DIR}/extract.awk ${pages} /dev/null
  DEPENDS extract.awk ${pages} VERBATIM)
add_executable(docs-tests blocks.cpp)
target_link_libraries(docs-tests PRIVATE curveproj::curveproj curveproj::fit)
target_compile_options(docs-tests PRIVATE -O0 -Wno-shadow -Wno-unused-variable -Wno-unused-but-set-variable)

foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  file(STRINGS ${page} blocks REGEX "^ *```cpp *$")
  if(blocks)
    add_test(NAME docs.${name} COMMAND docs-tests ${name})
  endif()
endforeach()
