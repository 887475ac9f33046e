# A sanitized tool is not worth packaging, and the consumers would be built without the sanitizers.
if(sanitizers OR NOT CURVEPROJ_INSTALL)
  return()
endif()

# .ci/check_libcxx takes the other ways, subdirectory and by_hand, with another compiler.
foreach(way IN ITEMS archive unbuilt fetch_content pkg_config deb refusals)
  if(way STREQUAL deb AND NOT EXISTS /etc/debian_version)
    continue()
  endif()
  add_test(NAME packaging.${way} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh ${way} ${PROJECT_BINARY_DIR})
  set_tests_properties(packaging.${way} PROPERTIES ENVIRONMENT CXX=${CMAKE_CXX_COMPILER} COST 60 LABELS ci)
endforeach()
