find_package(Catch2 2.13 REQUIRED)

add_library(catch-main OBJECT main.cpp)
target_link_libraries(catch-main PUBLIC Catch2::Catch2)
target_compile_options(catch-main PRIVATE -O0)

# One program, and one translation unit, for every *_test.cpp in the FOLDERS. Each file is one ctest, and its
# cases tagged [.long] are another, with the label `long`.
function(curveproj_add_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES")
  list(TRANSFORM arg_FOLDERS APPEND /*_test.cpp)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${arg_FOLDERS})
  if(NOT sources)
    return()
  endif()
  add_executable(${name}-tests)
  curveproj_add_unit(${name}-tests ${name} ${sources})
  target_link_libraries(${name}-tests PRIVATE catch-main ${arg_LIBRARIES})
  target_compile_options(${name}-tests PRIVATE $<$<CONFIG:Release>:-O1>)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM stem)
    string(REGEX REPLACE "^(.*)/(.*)_test.cpp$" "\\1.\\2" test ${source})
    set(command ${name}-tests --filenames-as-tags)
    add_test(NAME ${test} COMMAND ${command} --warn NoAssertions "[#${stem}]~[long]")
    file(STRINGS ${source} long_cases REGEX "\\[\\.long\\]")
    if(long_cases)
      add_test(NAME ${test}.long COMMAND ${command} --warn NoTests "[#${stem}][long]")
      set_tests_properties(${test}.long PROPERTIES LABELS long TIMEOUT 0)
    endif()
  endforeach()
endfunction()

curveproj_add_tests(decider FOLDERS geometry invariants equivalence projection
  LIBRARIES curveproj::curveproj Threads::Threads)
curveproj_add_tests(algebra FOLDERS core algebra solve LIBRARIES curveproj::curveproj Threads::Threads)
curveproj_add_tests(fit FOLDERS fit LIBRARIES curveproj::fit)
curveproj_add_tests(io FOLDERS io cli LIBRARIES curveproj-commands)

add_subdirectory(docs)
add_subdirectory(packaging)

add_test(NAME cli.large_job
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/cli/large_job_test.sh $<TARGET_FILE:curveproj-cli>)
