# How the project's own targets are compiled. None of it reaches the targets of a project that uses the library.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
# Under make, a static library then need not wait for those that it links.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
# The Python module links the same objects as the tool.
if(CURVEPROJ_BUILD_PYTHON)
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${CURVEPROJ_WERROR}>:-Werror>)
# Most of the time goes to GMP, so -O3 would only lengthen the build.
add_compile_options($<$<CONFIG:Release>:-O2>)

set(sanitizers "")
if(CURVEPROJ_TSAN AND (CURVEPROJ_ASAN OR CURVEPROJ_BUILD_FUZZERS))
  message(FATAL_ERROR "ThreadSanitizer cannot be combined with AddressSanitizer or the fuzzers.")
elseif(CURVEPROJ_TSAN)
  set(sanitizers -fsanitize=thread)
elseif(CURVEPROJ_ASAN OR CURVEPROJ_BUILD_FUZZERS)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
endif()
if(CURVEPROJ_BUILD_FUZZERS)
  list(APPEND sanitizers -fsanitize=fuzzer-no-link)
endif()
if(sanitizers)
  add_compile_options(${sanitizers} -O1 -g1 -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()
