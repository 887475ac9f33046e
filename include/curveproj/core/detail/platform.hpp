#pragma once

// Refuses a compiler that cannot build the library, ahead of the errors that would follow.

#if __has_include(<version>)
#include <version>
#endif

#if !defined(__cpp_concepts) || __cpp_concepts < 201907L
#error "curveproj needs C++20: compile with -std=c++20."
#elif !defined(__cpp_lib_jthread) && defined(_LIBCPP_VERSION)
#error "curveproj needs std::stop_token and std::jthread: with libc++ 19, pass -fexperimental-library."
#elif !defined(__cpp_lib_jthread)
#error "curveproj needs a standard library with std::stop_token and std::jthread."
#endif
