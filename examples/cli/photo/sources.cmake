# The readers of photographs and of calibration files.
curveproj_add_unit(curveproj-commands photo
  photo/calibration_file.cpp photo/jpeg_file.cpp photo/photograph_file.cpp photo/png_file.cpp)

curveproj_link_reader(png png.h libpng-dev)
curveproj_link_reader(z zlib.h zlib1g-dev)
curveproj_link_reader(jpeg jpeglib.h libjpeg-dev)
curveproj_link_reader(yaml-cpp yaml-cpp/yaml.h libyaml-cpp-dev)
# Its licence is the LGPL, under which users must be able to replace it.
curveproj_link_reader(exif libexif/exif-data.h libexif-dev SHARED)
