# The install tree, which holds no absolute path and so can be moved, and the packages made from it.

include(CMakePackageConfigHelpers)
set(config_dir ${CMAKE_INSTALL_DATADIR}/cmake/curveproj)
set(pkgconfig_dir ${CMAKE_INSTALL_DATADIR}/pkgconfig)

install(DIRECTORY include/curveproj TYPE INCLUDE)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(TARGET curveproj-cli)
  install(TARGETS curveproj-cli)
  install(PROGRAMS examples/large_job.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/curveproj)
endif()
if(TARGET curveproj-cad)
  install(TARGETS curveproj-cad OPTIONAL)
endif()

file(RELATIVE_PATH include_from_pkgconfig
  ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH lib_from_pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR})

function(curveproj_write_pc path target requires cflags libs)
  configure_file(cmake/curveproj.pc.in ${path} @ONLY)
endfunction()

# pkg-config cannot build a library, so it gets the archive. That and its .pc file are installed only once they are
# built, so that installing the headers needs no build. The check is made while installing, since a POST_BUILD step
# would make the tool's sources wait for the archive.
function(curveproj_install_archive target requires cflags)
  curveproj_write_pc(${target}.pc ${target} "${requires}" "${cflags}" "-L\${libdir} -l${target}")
  cmake_path(ABSOLUTE_PATH pkgconfig_dir BASE_DIRECTORY "\${CMAKE_INSTALL_PREFIX}" OUTPUT_VARIABLE destination)
  install(FILES $<TARGET_FILE:${target}> TYPE LIB OPTIONAL)
  install(CODE "if(EXISTS \"$<TARGET_FILE:${target}>\")
    file(INSTALL \"${PROJECT_BINARY_DIR}/${target}.pc\" DESTINATION \"${destination}\")
  endif()")
endfunction()

function(curveproj_install_library target requires libs)
  install(TARGETS ${target} EXPORT ${target}-targets)
  install(EXPORT ${target}-targets NAMESPACE curveproj:: DESTINATION ${config_dir})
  curveproj_write_pc(${target}.pc ${target} "${requires}" "-I\${includedir}" "${libs}")
  install(FILES ${PROJECT_BINARY_DIR}/${target}.pc DESTINATION ${pkgconfig_dir})
  get_target_property(definition ${target}-compiled INTERFACE_COMPILE_DEFINITIONS)
  curveproj_install_archive(${target}-compiled ${target} -D${definition})
endfunction()

curveproj_install_library(curveproj gmp "")
if(TARGET curveproj-fit)
  curveproj_install_library(curveproj-fit "eigen3 >= 3.4" -pthread)
endif()
if(TARGET curveproj-readers)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/notices TYPE DOC)
  curveproj_install_archive(curveproj-readers "curveproj-fit-compiled pugixml libpng zlib libjpeg yaml-cpp libexif" "")
  curveproj_install_archive(curveproj-requests "curveproj-readers curveproj-compiled nlohmann_json" "")
endif()

write_basic_package_version_file(curveproj-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/curveproj-config.cmake cmake/curveproj-compiled.cmake cmake/FindGMP.cmake
  ${PROJECT_BINARY_DIR}/curveproj-config-version.cmake DESTINATION ${config_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ ZIP)
  if(EXISTS /etc/debian_version)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  # For Makefiles, CPack would first build every test. Under this name it packs what is built; Ninja is not run.
  set(CPACK_CMAKE_GENERATOR Ninja)
  set(CPACK_VERBATIM_VARIABLES ON)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_VENDOR "The curveproj authors")
  set(CPACK_PACKAGE_CONTACT "The curveproj authors")
  set(CPACK_PACKAGE_DESCRIPTION "A header-only C++20 library, and the curveproj command.")
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_SOURCE_GENERATOR TGZ)
  set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "/\\.cache/" "^${PROJECT_SOURCE_DIR}/build[^/]*/")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-dev (>= 1.74), libgmp-dev")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libeigen3-dev (>= 3.4)")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libexif-dev, libjpeg-dev, libpng-dev, libpugixml-dev, libsvgpp-dev, libyaml-cpp-dev, nlohmann-json3-dev, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  include(CPack)
endif()
