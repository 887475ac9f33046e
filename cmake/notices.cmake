# The folder `notices` of the build, which packages and wheels carry: the list of the libraries in the binaries, and
# the full terms of each where Debian's packages provide them.
configure_file(docs/notices.md notices/notices.md COPYONLY)
set(notices_lacking "")
foreach(package IN ITEMS libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev libcli11-dev libeigen3-dev libjpeg-dev
    libpng-dev libpugixml-dev libsvgpp-dev libyaml-cpp-dev nlohmann-json3-dev pybind11-dev zlib1g-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    configure_file(/usr/share/doc/${package}/copyright notices/${package}.txt COPYONLY)
  else()
    list(APPEND notices_lacking ${package})
  endif()
endforeach()
if(notices_lacking)
  message(STATUS "To pass on packages or wheels, first add to notices/ the terms of those that they use: ${notices_lacking}")
endif()
