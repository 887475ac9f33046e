# The compiled targets are built from the sources among the headers, in the checkout and in the installed package
# alike. So they always share the compiler, the flags and the Eigen of the program that links them.

# curveproj_add_compiled(<target> <compiled | fit_compiled> <header-only target> <include directory>)
function(curveproj_add_compiled target name headers include_dir)
  # The single file lists the parts, which build faster side by side.
  set(single_file "${include_dir}/curveproj/${name}.cpp")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${single_file}")
  file(STRINGS "${single_file}" sources REGEX "^#include ")
  list(TRANSFORM sources REPLACE "^#include \"(.*)\"$" "\\1")
  list(TRANSFORM sources PREPEND "${include_dir}/")
  string(TOUPPER "CURVEPROJ_${name}" definition)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${target} PUBLIC ${headers})
  target_compile_definitions(${target} PUBLIC ${definition})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Without this, g++ inlines no exported function of position-independent code.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()
