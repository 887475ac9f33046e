#pragma once

#include <array>
#include <string>
#include <string_view>

#include "curveproj/printing/impl/notation.hpp"
#include "curveproj/printing/print.hpp"

namespace curveproj::detail::printing {

CURVEPROJ_API std::string written(Notation n, Integer const& k) { return n(Rational(k)); }
CURVEPROJ_API std::string written(Notation n, Algebraic const& x) {
  Algebraic const a = needed_generator(n, {x});
  if (a.is_rational()) return n.entry(x);
  return explained(n, n.entry(x), a, a.generator_interval() ? telling_value(n, a) : decimal(a), ' ');
}
CURVEPROJ_API std::string written(Notation n, std::array<Algebraic, 3> const& point) {
  return n.with_generator(n.point(point), {point.begin(), point.end()});
}

CURVEPROJ_API std::string written(Notation n, Polynomial<Integer> const& f, std::string_view variable) {
  return n(convert<Rational>(f), variable);
}
CURVEPROJ_API std::string written(Notation n, Polynomial<Algebraic> const& f, std::string_view variable) {
  return n.with_generator(n(f, variable), f.coefficients());
}

CURVEPROJ_API std::string written(Notation n, RationalFunction<Algebraic> const& f,
                                  std::string_view variable) {
  return n.with_generator(function_text(n, f, variable), both_coefficients(f.numerator(), f.denominator()));
}

CURVEPROJ_API std::string written(Notation n, Reparametrisation const& map) {
  return n.with_generator(n(map), both_coefficients(map.numerator, map.denominator));
}

}  // namespace curveproj::detail::printing
