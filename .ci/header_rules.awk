# Each line is a header and all that it includes. Prints make's rules that precompile each header on top of the one
# that brings most of that, and does not include it in turn.

{
  line[$1] = $0
  for (i = 2; i <= NF; ++i) {
    includes[$1, $i] = 1
    weight[$1] += $i ~ /^(Eigen|boost)\// ? 20 : 1
  }
}

function unit(header) {
  gsub("/", ".", header)
  return header
}

END {
  for (header in line) {
    base = ""
    count = split(line[header], included)
    for (i = 2; i <= count; ++i) {
      other = included[i]
      if (other in line && !((other, header) in includes) && weight[other] > weight[base]) base = other
    }
    printf "%s.pch: %s\n", unit(header), base ? unit(base) ".pch" : ""
    # Clang now and then loses a macro along a chain of precompiled headers. So only a failure without one counts.
    command = "$(COMPILE) -fpch-instantiate-templates -x c++-header " unit(header) " -o $@"
    printf "\t%s $(^:%%=-include-pch %%) 2>/dev/null || %s\n", command, command
  }
}
