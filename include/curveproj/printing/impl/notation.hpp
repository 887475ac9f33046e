#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/printing/detail/notation.hpp"
#include "curveproj/radicals/detail/radicals.hpp"

namespace curveproj::detail::printing {

CURVEPROJ_API std::string decimal(double value) {
  std::array<char, 32> buffer{};
  return {
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::general, 12).ptr};
}

CURVEPROJ_API std::string decimal(std::complex<double> z) {
  if (z.imag() == 0) return decimal(z.real());
  if (z.real() == 0) return decimal(z.imag()) + 'i';
  return decimal(z.real()) + (z.imag() < 0 ? " - " : " + ") + decimal(std::abs(z.imag())) + 'i';
}

inline std::string joined(std::vector<std::string> const& parts, std::string_view separator) {
  std::string out;
  for (auto const& part : parts) out.append(&part == parts.data() ? "" : separator).append(part);
  return out;
}

inline bool has_sum(std::string const& text) {
  return text.find(" + ") != std::string::npos || text.find(" - ") != std::string::npos;
}

inline std::string bracketed(Notation n, std::string const& text) {
  return n.latex ? "\\left(" + text + "\\right)" : '(' + text + ')';
}

inline std::string raised(Notation n, std::string_view variable, int exponent) {
  if (exponent < 2) return std::string(exponent == 0 ? "" : variable);
  std::string const digits = std::to_string(exponent);
  return std::string(variable) + '^' + (n.latex ? '{' + digits + '}' : digits);
}

/// An empty factor is 1.
inline std::string times(Notation n, std::string const& a, std::string const& b) {
  if (a.empty() || b.empty()) return a + b;
  return a + (!n.latex ? "*" : b[0] >= '0' && b[0] <= '9' ? " \\cdot " : " ") + b;
}

inline std::string over(Notation n, std::string const& top, std::string const& bottom) {
  if (bottom == "1") return top;
  if (n.latex) return "\\frac{" + top + "}{" + bottom + '}';
  return (has_sum(top) ? bracketed(n, top) : top) + '/' +
         (bottom.find_first_of(" */-") != std::string::npos ? bracketed(n, bottom) : bottom);
}

inline void add_term(Notation n, std::string& sum, Rational const& coefficient, std::string const& powers) {
  if (coefficient.is_zero()) return;
  bool const negative = coefficient.sign() < 0;
  sum += sum.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
  Rational const size = abs(coefficient);
  sum += size == 1 && !powers.empty() ? powers : times(n, n(size), powers);
}

/// The root alone, without its coefficient.
inline std::string root_text(Notation n, Radical const& root) {
  if (root.power == 0) return "";
  std::string const base = n(root.base);
  std::string const index = std::to_string(root.index);
  if (root.index == 2) return n.latex ? "\\sqrt{" + base + '}' : "sqrt(" + base + ')';
  if (n.latex && root.power == 1) return "\\sqrt[" + index + "]{" + base + '}';
  std::string const exponent = std::to_string(root.power) + '/' + index;
  return (denominator(root.base) == 1 ? base : bracketed(n, base)) +
         (n.latex ? "^{" + exponent + '}' : "^(" + exponent + ')');
}

/// x as a sum of rational multiples of radicals, or of powers of a.
inline std::vector<std::pair<Rational, std::string>> terms_of(Notation n, Algebraic const& x) {
  std::vector<std::pair<Rational, std::string>> terms;
  if (auto const radicals = n.numbers == Numbers::radicals ? as_radicals(x) : std::nullopt) {
    for (auto const& root : *radicals) terms.emplace_back(root.coefficient, root_text(n, root));
    return terms;
  }
  auto const f = x.polynomial();
  for (int i = f.degree(); i >= 0; --i) {
    if (!f[i].is_zero()) terms.emplace_back(f[i], raised(n, "a", i));
  }
  return terms;
}

/// Adds x times `powers`.
inline void add_multiple(Notation n, std::string& sum, Algebraic const& x, std::string const& powers) {
  auto const terms = terms_of(n, x);
  if (terms.size() == 1 || powers.empty()) {
    for (auto const& [coefficient, factor] : terms) add_term(n, sum, coefficient, times(n, factor, powers));
  } else if (!terms.empty()) {
    std::string inner;
    for (auto const& [coefficient, factor] : terms) add_term(n, inner, coefficient, factor);
    add_term(n, sum, 1, times(n, bracketed(n, inner), powers));
  }
}

inline Rational whole_scale(std::vector<Rational> top, std::vector<Rational> const& bottom) {
  top.insert(top.end(), bottom.begin(), bottom.end());
  return primitive_scale(top);
}

/// The generator that the values need, or zero if they are written without it.
inline Algebraic needed_generator(Notation n, std::vector<Algebraic> const& values) {
  for (auto const& x : values) {
    if (!x.is_rational() && (n.numbers == Numbers::generator || !as_radicals(x))) return x.generator();
  }
  return {};
}

inline std::string explained(Notation n, std::string const& text, Algebraic const& a,
                             std::string const& value, char space) {
  std::string const minimal = n(convert<Rational>(a.generator_polynomial()), "a");
  return n.latex ? text + ",\\quad " + minimal + " = 0,\\quad a \\approx " + value
                 : text + space + "where a ≈ " + value + " is a root of " + minimal;
}

/// A number that is nearer to the real generator a than to any other real root of its polynomial: twelve
/// digits if they tell the roots apart, and otherwise a fraction.
inline std::string telling_value(Notation n, Algebraic const& a) {
  double const value = a.to_double();
  auto const conjugates = embeddings(field_of(a), Field::real);
  auto const is_near = [&](FieldPointer const& field) {
    return std::abs(embedded(a, field).to_double() - value) <= 1e-10 * std::abs(value);
  };
  if (std::isnormal(value) && std::count_if(conjugates.begin(), conjugates.end(), is_near) == 1)
    return decimal(value);
  Interval const alone = *a.generator_interval();
  for (Interval near = alone;;) {
    Rational const width = near.upper - near.lower;
    if (alone.lower < near.lower - width && near.upper + width < alone.upper) return n(simplest_in(near));
    near = refined(a.generator_polynomial(), near, width / 16);
  }
}

inline std::vector<Algebraic> both_coefficients(Polynomial<Algebraic> const& f,
                                                Polynomial<Algebraic> const& g) {
  auto both = f.coefficients();
  both.insert(both.end(), g.coefficients().begin(), g.coefficients().end());
  return both;
}

inline std::string function_text(Notation n, RationalFunction<Algebraic> const& f,
                                 std::string_view variable) {
  if (f.denominator().degree() == 0) return n(f.numerator(), variable);
  std::vector<Rational> shown;
  for (auto const& x : both_coefficients(f.numerator(), f.denominator())) {
    for (auto const& term : terms_of(n, x)) shown.push_back(term.first);
  }
  Polynomial<Algebraic> const scale = Algebraic(primitive_scale(shown));
  return over(n, n(f.numerator() * scale, variable), n(f.denominator() * scale, variable));
}

template <std::size_t N>
std::string curve_text(Notation n, Curve<N> const& curve, std::string_view parameter) {
  std::string const comma = n.latex ? ",\\quad " : ", ";
  std::vector<std::string> parts;
  for (auto const& equation : curve.equations()) parts.push_back(n(equation, "xyz") + " = 0");
  if (!curve.is_parametrised()) return joined(parts, comma);
  std::vector<Algebraic> numbers;
  if (curve.is_rational()) {
    for (auto const& x : curve.parametrisation()) parts.push_back(n(x, parameter));
  } else {
    for (auto const& x : curve.algebraic_parametrisation()) {
      parts.push_back(function_text(n, x, parameter));
      for (auto& c : both_coefficients(x.numerator(), x.denominator())) numbers.push_back(std::move(c));
    }
  }
  std::string text = bracketed(n, joined(parts, ", "));
  if (auto const& ends = curve.ends()) {
    text += comma + joined({n.entry(ends->lower), std::string(parameter), n.entry(ends->upper)},
                           n.latex ? " \\le " : " <= ");
    numbers.insert(numbers.end(), {ends->lower, ends->upper});
  }
  if (curve.is_loop())
    text += comma + (n.latex ? "-\\infty \\le " : "-inf <= ") + std::string(parameter) +
            (n.latex ? " \\le \\infty" : " <= inf");
  Algebraic const a = needed_generator(n, numbers);
  return a.is_rational() ? text : explained(n, text, a, telling_value(n, a), ' ');
}

CURVEPROJ_API std::string Notation::operator()(Rational const& q) const {
  checkpoint();
  if (!latex || denominator(q) == 1) return q.str();
  return (q.sign() < 0 ? "-" : "") + over(*this, abs(numerator(q)).str(), denominator(q).str());
}

CURVEPROJ_API std::string Notation::operator()(Polynomial<Rational> const& f,
                                               std::string_view variable) const {
  std::string out;
  for (int i = f.degree(); i >= 0; --i) add_term(*this, out, f[i], raised(*this, variable, i));
  return out.empty() ? "0" : out;
}

CURVEPROJ_API std::string Notation::operator()(Polynomial<Algebraic> const& f,
                                               std::string_view variable) const {
  std::string out;
  for (int i = f.degree(); i >= 0; --i) add_multiple(*this, out, f[i], raised(*this, variable, i));
  return out.empty() ? "0" : out;
}

CURVEPROJ_API std::string Notation::operator()(Multivariate<Rational> const& f,
                                               std::string_view variables) const {
  std::string out;
  for (auto const& [monomial, coefficient] : f.terms()) {
    std::string powers;
    for (int v = 0; v < Monomial::variables; ++v) {
      if (monomial[v] == 0) continue;
      if (v >= count(variables)) throw InputError("a polynomial has more variables than there are letters");
      powers = times(*this, powers, raised(*this, variables.substr(v, 1), monomial[v]));
    }
    add_term(*this, out, coefficient, powers);
  }
  return out.empty() ? "0" : out;
}

CURVEPROJ_API std::string Notation::operator()(RationalFunction<Rational> const& f,
                                               std::string_view variable) const {
  if (f.denominator().degree() == 0) return (*this)(f.numerator(), variable);
  Rational const scale = whole_scale(f.numerator().coefficients(), f.denominator().coefficients());
  return over(*this, (*this)(f.numerator() * scale, variable), (*this)(f.denominator() * scale, variable));
}

CURVEPROJ_API std::string Notation::operator()(CurveFunction const& f, std::string_view variables) const {
  if (f.is_zero() || f.denominator().degree() == 0)
    return (*this)(f.numerator() * Rational(1 / f.denominator().terms()[0].coefficient), variables);
  auto const below = coefficients_of(f.denominator());
  Rational const scale = whole_scale(coefficients_of(f.numerator()), below) * below[0].sign();
  return over(*this, (*this)(f.numerator() * scale, variables), (*this)(f.denominator() * scale, variables));
}

CURVEPROJ_API std::string Notation::operator()(PlaneCurve const& curve, std::string_view parameter) const {
  return curve_text(Notation(latex), curve, parameter);
}

CURVEPROJ_API std::string Notation::operator()(SpaceCurve const& curve, std::string_view parameter) const {
  return curve_text(Notation(latex), curve, parameter);
}

CURVEPROJ_API std::string Notation::operator()(Reparametrisation const& map) const {
  if (map.denominator.degree() == 0 && map.denominator[0].is_rational())
    return (*this)(map.numerator * Polynomial<Algebraic>(1 / map.denominator[0]), "s");
  return over(*this, (*this)(map.numerator, "s"), (*this)(map.denominator, "s"));
}

CURVEPROJ_API std::string Notation::entry(Algebraic const& x) const {
  std::string out;
  add_multiple(*this, out, x, "");
  return out.empty() ? "0" : out;
}

CURVEPROJ_API std::string Notation::point(std::array<Algebraic, 3> const& p) const {
  return bracketed(*this, joined({entry(p[0]), entry(p[1]), entry(p[2])}, ", "));
}

CURVEPROJ_API std::string Notation::matrix(Matrix<Algebraic> const& m) const {
  std::vector<std::vector<std::string>> cells(m.rows().size());
  for (int j = 0; j < m.column_count(); ++j) {
    std::size_t width = 0;
    for (int i = 0; i < m.row_count(); ++i)
      width = std::max(width, cells[i].emplace_back(entry(m(i, j))).size());
    for (auto& row : cells) row[j].insert(0, latex ? 0 : width - row[j].size(), ' ');
  }
  auto const rows = applied(cells, [&](auto const& row) { return joined(row, latex ? " & " : ", "); });
  return latex ? "\\begin{pmatrix} " + joined(rows, " \\\\ ") + " \\end{pmatrix}"
               : "[[" + joined(rows, "],\n [") + "]]";
}

CURVEPROJ_API std::string Notation::with_generator(std::string const& text,
                                                   std::vector<Algebraic> const& values, char space) const {
  Algebraic const a = needed_generator(*this, values);
  return a.is_rational() ? text : explained(*this, text, a, decimal(a), space);
}

}  // namespace curveproj::detail::printing
