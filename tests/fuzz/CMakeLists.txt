if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  message(FATAL_ERROR "The fuzzers need libFuzzer: configure with -DCMAKE_CXX_COMPILER=clang++.")
endif()

# curveproj_add_fuzzers(<library> <name>...) makes a program of each <name>_fuzzer.cpp.
function(curveproj_add_fuzzers library)
  foreach(name IN LISTS ARGN)
    add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
    target_link_libraries(${name}_fuzzer PRIVATE ${library})
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  endforeach()
endfunction()

curveproj_add_fuzzers(curveproj::curveproj obj_file point_file)
curveproj_add_fuzzers(curveproj::compiled formula)
curveproj_add_fuzzers(curveproj::readers any_file calibration photograph)
curveproj_add_fuzzers(curveproj::requests batch exact_file json_line)
