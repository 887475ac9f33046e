# Turns the C++ blocks of Markdown pages into one program, which runs the page named by its argument.
#
# A block that opens with ```cpp is compiled and run. It fails by throwing, by a failed assert, or by a main
# that returns anything but 0.
# - With a line that starts "int main()", it is a whole program. Its main ends at the next "}" in column 1.
# - Any other block is statements. They see the variables of the page's earlier statement blocks, and may
#   declare the same names again.
# - Lines that start "#include" move to the top. <curveproj/curveproj.hpp>, <cassert> and <iostream> are there.
# A block that opens with ```cpp declarations is not compiled.

# finish_page() -> void
function finish_page() {
  if (page == "") return
  pages = pages "  if (page == \"" page "\") {\n" calls statements closers "\n    return 0;\n  }\n"
  calls = statements = closers = ""
}

# finish_block() -> void
function finish_block() {
  if (is_program) {
    programs = programs "namespace program" ++count " {\n" block "}\n"
    calls = calls "    if (program" count "::main() != 0) return 1;\n"
  } else {
    statements = statements "{\n" block
    closers = closers "}"
  }
  inside = 0
}

FNR == 1 {
  finish_page()
  page = FILENAME
  sub(/.*\//, "", page)
  sub(/\.md$/, "", page)
}

inside && /^ *```/ { finish_block(); next }

inside {
  line = $0
  if (line ~ /^#include/) { includes = includes line "\n"; line = "" }
  if (line ~ /^int main\(\)/) is_program = in_main = 1
  if (in_main && line ~ /^}/) { line = "return 0; " line; in_main = 0 }
  block = block line "\n"
}

/^ *```cpp *$/ {
  inside = 1
  is_program = in_main = 0
  block = "#line " (FNR + 1) " \"" FILENAME "\"\n"
}

END {
  finish_page()
  print "#undef NDEBUG\n#include <cassert>\n#include <curveproj/curveproj.hpp>\n#include <iostream>" > output
  print includes programs "int main(int, char** argv) {\n  std::string const page = argv[1];" > output
  print pages "  return 1;\n}" > output
}
