# Like the module that CGAL puts on the path, this sets variables and defines no target.
find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARIES gmp)
set(GMP_FOUND TRUE)
