# The compiled targets are built from the sources among the headers, in the checkout and in the installed package
# alike. So they always share the compiler, the flags and the Eigen of the program that links them.

# curveproj_add_compiled(<target> <compiled | fit_compiled> <header-only target> <include directory>)
function(curveproj_add_compiled target name headers include_dir)
  file(GLOB sources CONFIGURE_DEPENDS "${include_dir}/curveproj/compiled/*.cpp")
  if(name STREQUAL "compiled")
    list(FILTER sources EXCLUDE REGEX "/(fit|photo|files|drawing)[^/]*$")
  else()
    list(FILTER sources INCLUDE REGEX "/(fit|photo|files|drawing)[^/]*$")
  endif()
  string(TOUPPER "CURVEPROJ_${name}" definition)
  add_library(${target} STATIC EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${target} PUBLIC ${headers})
  target_compile_definitions(${target} PUBLIC ${definition})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Without this, g++ inlines no exported function of position-independent code.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endfunction()
