# The Python package, ready to import from this folder of the build. setup.py makes wheels of it.

if(NOT Python_EXECUTABLE AND EXISTS /etc/debian_version AND EXISTS /usr/bin/python3)
  set(Python_EXECUTABLE /usr/bin/python3)  # The one that sees Debian's packages
endif()
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)
execute_process(COMMAND ${Python_EXECUTABLE} -c "import numpy; print(numpy.__version__)" OUTPUT_VARIABLE numpy_version ERROR_QUIET)
if(numpy_version VERSION_GREATER_EQUAL 2 AND pybind11_VERSION VERSION_LESS 2.12)
  message(FATAL_ERROR "NumPy 2 needs pybind11 2.12 or later, but ${pybind11_DIR} holds ${pybind11_VERSION}. "
    "Install a later one with pip, and name its folder in pybind11_ROOT.")
endif()

Python_add_library(curveproj-python MODULE WITH_SOABI)
curveproj_add_unit(curveproj-python native native/exact.cpp native/measured.cpp native/module.cpp native/tolerance.cpp)
target_link_libraries(curveproj-python PRIVATE curveproj::requests pybind11::headers)
set_target_properties(curveproj-python PROPERTIES OUTPUT_NAME _native
  LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_CURRENT_BINARY_DIR}/curveproj>)
# It only converts arguments, so optimising it would cost more than it saves.
target_compile_options(curveproj-python PRIVATE $<$<CONFIG:Release>:-O1>)

# Symbols that are exported would be called through a table, in case another object replaced them.
set_target_properties(curveproj-python curveproj-requests curveproj-readers curveproj-compiled curveproj-fit-compiled
  PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# Modular arithmetic reads its prime from a thread-local variable, which in a shared object is a call each time.
# glibc keeps room for a few such bytes in a module. That does not extend to the variables of a C++ runtime that
# is already in use, as std::call_once has; so only the exact library gets the flag.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdlib CURVEPROJ_HAS_GLIBC)
target_compile_options(curveproj-compiled PRIVATE $<$<BOOL:${CURVEPROJ_HAS_GLIBC}>:-ftls-model=initial-exec>)

if(TARGET curveproj-cad)
  add_custom_command(TARGET curveproj-python POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:curveproj-cad> $<TARGET_FILE_DIR:curveproj-python>)
endif()
file(GLOB modules CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} curveproj/*.py curveproj/*.pyi)
foreach(module IN LISTS modules)
  configure_file(${module} ${module} COPYONLY)
endforeach()

if(CURVEPROJ_BUILD_TESTS)
  set(tests ${PROJECT_SOURCE_DIR}/tests/python)
  add_test(NAME python.package COMMAND Python::Interpreter -B -m pytest -q -p no:cacheprovider ${tests})
  add_test(NAME python.stubs COMMAND Python::Interpreter -B -m mypy.stubtest curveproj._native
    --mypy-config-file ${CMAKE_CURRENT_SOURCE_DIR}/pyproject.toml --allowlist ${tests}/stubtest_allowlist.txt)
  add_test(NAME python.install COMMAND bash ${tests}/install_test.sh ${Python_EXECUTABLE})
  set_tests_properties(python.package python.stubs PROPERTIES ENVIRONMENT PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR})
  set_tests_properties(python.install PROPERTIES TIMEOUT 1800 LABELS ci
    ENVIRONMENT "CMAKE_GENERATOR=${CMAKE_GENERATOR};CMAKE_ARGS=-DCURVEPROJ_WERROR=${CURVEPROJ_WERROR}")
endif()

if(EXISTS ${PROJECT_SOURCE_DIR}/tests/python)
  add_executable(call-timer EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/python/call_timer.cpp)
  target_link_libraries(call-timer PRIVATE curveproj::compiled)
  add_custom_target(python-benchmark
    ${CMAKE_COMMAND} -E env PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR}
    ${Python_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tests/python/benchmark.py $<TARGET_FILE:call-timer>
    DEPENDS curveproj-python call-timer USES_TERMINAL)
endif()
