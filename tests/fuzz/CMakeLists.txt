if (NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
message(FATAL_ERROR "The fuzzers need libFuzzer: configure with -DCMAKE_CXX_COMPILER=clang++.") endif()

#Each source is a program with the same name.
    file(GLOB sources CONFIGURE_DEPENDS* _fuzzer.cpp) foreach (source IN LISTS sources)
        cmake_path(GET source STEM name) add_executable(${name} ${source})
            target_link_libraries(${name} PRIVATE curveproj::compiled curveproj::fit_compiled)
                target_link_options(${name} PRIVATE - fsanitize = fuzzer) endforeach()
                    foreach (name IN ITEMS any_file calibration photograph)
                        target_link_libraries(${name} _fuzzer PRIVATE curveproj::readers) endforeach()
                            foreach (name IN ITEMS batch json_line)
                                target_link_libraries(${name} _fuzzer PRIVATE curveproj::requests)
                                    endforeach()
