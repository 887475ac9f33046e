#pragma once

// How values are written, once for plain text and LaTeX.

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/transformation.hpp"

namespace curveproj::detail::printing {

/// To twelve significant digits, whatever the locale.
inline std::string decimal(double value) {
  std::array<char, 32> buffer{};
  return {
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::general, 12).ptr};
}

inline std::string decimal(Algebraic const& x) {
  auto const z = x.to_complex();
  if (z.imag() == 0) return decimal(z.real());
  if (z.real() == 0) return decimal(z.imag()) + 'i';
  return decimal(z.real()) + (z.imag() < 0 ? " - " : " + ") + decimal(std::abs(z.imag())) + 'i';
}

inline std::string joined(std::vector<std::string> const& parts, std::string_view separator) {
  std::string out;
  for (auto const& part : parts) out.append(&part == parts.data() ? "" : separator).append(part);
  return out;
}

class Notation {
 public:
  explicit constexpr Notation(bool latex) : latex_(latex) {}

  [[nodiscard]] std::string operator()(Rational const& q) const {
    checkpoint();
    if (!latex_ || denominator(q) == 1) return q.str();
    return (q.sign() < 0 ? "-" : "") + quotient(abs(numerator(q)).str(), denominator(q).str());
  }

  [[nodiscard]] std::string operator()(Polynomial<Rational> const& f, std::string_view variable) const {
    std::string out;
    for (int i = f.degree(); i >= 0; --i) add_term(out, f[i], power(variable, i));
    return out.empty() ? "0" : out;
  }

  /// In terms of the generator a of the coefficients.
  [[nodiscard]] std::string operator()(Polynomial<Algebraic> const& f, std::string_view variable) const {
    std::string out;
    for (int i = f.degree(); i >= 0; --i) {
      auto const coefficient = f[i].polynomial();
      if (i > 0 && has_sum(entry(f[i]))) {
        add_term(out, 1, product(bracketed(entry(f[i])), power(variable, i)));
        continue;
      }
      for (int j = coefficient.degree(); j >= 0; --j)
        add_term(out, coefficient[j], product(power("a", j), power(variable, i)));
    }
    return out.empty() ? "0" : out;
  }

  [[nodiscard]] std::string operator()(Multivariate<Rational> const& f, std::string_view variables) const {
    std::string out;
    for (auto const& [monomial, coefficient] : f.terms()) {
      std::string powers;
      for (int v = 0; v < Monomial::variables; ++v) {
        if (monomial[v] == 0) continue;
        if (v >= count(variables)) throw InputError("a polynomial has more variables than there are letters");
        powers = product(powers, power(variables.substr(v, 1), monomial[v]));
      }
      add_term(out, coefficient, powers);
    }
    return out.empty() ? "0" : out;
  }

  [[nodiscard]] std::string operator()(RationalFunction<Rational> const& f, std::string_view variable) const {
    if (f.denominator().degree() == 0) return (*this)(f.numerator(), variable);
    Rational const scale = whole_scale(f.numerator().coefficients(), f.denominator().coefficients());
    return quotient((*this)(f.numerator() * scale, variable), (*this)(f.denominator() * scale, variable));
  }

  [[nodiscard]] std::string operator()(CurveFunction const& f, std::string_view variables) const {
    if (f.is_zero() || f.denominator().degree() == 0)
      return (*this)(f.numerator() * Rational(1 / f.denominator().terms()[0].coefficient), variables);
    std::array<std::vector<Rational>, 2> coefficients;
    for (auto const& term : f.numerator().terms()) coefficients[0].push_back(term.coefficient);
    for (auto const& term : f.denominator().terms()) coefficients[1].push_back(term.coefficient);
    Rational const scale = whole_scale(coefficients[0], coefficients[1]) * coefficients[1][0].sign();
    return quotient((*this)(f.numerator() * scale, variables), (*this)(f.denominator() * scale, variables));
  }

  template <std::size_t N>
  [[nodiscard]] std::string operator()(Curve<N> const& curve, std::string_view parameter) const {
    std::vector<std::string> parts;
    for (auto const& equation : curve.equations()) parts.push_back((*this)(equation, "xyz") + " = 0");
    if (!curve.is_parametrised()) return joined(parts, latex_ ? ",\\quad " : ", ");
    for (auto const& coordinate : curve.parametrisation()) parts.push_back((*this)(coordinate, parameter));
    return bracketed(joined(parts, ", "));
  }

  [[nodiscard]] std::string operator()(Reparametrisation const& map) const {
    if (map.denominator.degree() == 0 && map.denominator[0].is_rational())
      return (*this)(map.numerator * Polynomial<Algebraic>(1 / map.denominator[0]), "s");
    return quotient((*this)(map.numerator, "s"), (*this)(map.denominator, "s"));
  }

  /// A number as a polynomial in its generator a.
  [[nodiscard]] std::string entry(Algebraic const& x) const { return (*this)(x.polynomial(), "a"); }

  [[nodiscard]] std::string point(std::array<Algebraic, 3> const& p) const {
    return bracketed(joined({entry(p[0]), entry(p[1]), entry(p[2])}, ", "));
  }

  [[nodiscard]] std::string matrix(Matrix<Algebraic> const& m) const {
    std::vector<std::vector<std::string>> cells(m.rows().size());
    for (int j = 0; j < m.column_count(); ++j) {
      std::size_t width = 0;
      for (int i = 0; i < m.row_count(); ++i)
        width = std::max(width, cells[i].emplace_back(entry(m(i, j))).size());
      for (auto& row : cells) row[j].insert(0, latex_ ? 0 : width - row[j].size(), ' ');
    }
    std::vector<std::string> rows;
    rows.reserve(cells.size());
    for (auto const& row : cells) rows.push_back(joined(row, latex_ ? " & " : ", "));
    return latex_ ? "\\begin{pmatrix} " + joined(rows, " \\\\ ") + " \\end{pmatrix}"
                  : "[[" + joined(rows, "],\n [") + "]]";
  }

  /// `text`, and then what the a in it is, unless all the values are rational.
  [[nodiscard]] std::string with_generator(std::string const& text, std::vector<Algebraic> const& values,
                                           char space = ' ') const {
    auto const x =
        std::find_if_not(values.begin(), values.end(), [](auto const& v) { return v.is_rational(); });
    if (x == values.end()) return text;
    std::string const minimal = (*this)(convert<Rational>(x->generator_polynomial()), "a");
    std::string const value = decimal(x->generator());
    return latex_ ? text + ",\\quad " + minimal + " = 0,\\quad a \\approx " + value
                  : text + space + "where a ≈ " + value + " is a root of " + minimal;
  }

 private:
  static bool has_sum(std::string const& text) {
    return text.find(" + ") != std::string::npos || text.find(" - ") != std::string::npos;
  }

  static Rational whole_scale(std::vector<Rational> top, std::vector<Rational> const& bottom) {
    top.insert(top.end(), bottom.begin(), bottom.end());
    return primitive_scale(top);
  }

  [[nodiscard]] std::string bracketed(std::string const& text) const {
    return latex_ ? "\\left(" + text + "\\right)" : '(' + text + ')';
  }

  [[nodiscard]] std::string power(std::string_view variable, int exponent) const {
    if (exponent < 2) return std::string(exponent == 0 ? "" : variable);
    std::string const digits = std::to_string(exponent);
    return std::string(variable) + '^' + (latex_ ? '{' + digits + '}' : digits);
  }

  /// An empty factor is 1.
  [[nodiscard]] std::string product(std::string const& a, std::string const& b) const {
    return a.empty() || b.empty() ? a + b : a + (latex_ ? ' ' : '*') + b;
  }

  [[nodiscard]] std::string quotient(std::string const& top, std::string const& bottom) const {
    if (bottom == "1") return top;
    if (latex_) return "\\frac{" + top + "}{" + bottom + '}';
    return (has_sum(top) ? bracketed(top) : top) + '/' +
           (bottom.find_first_of(" */-") != std::string::npos ? bracketed(bottom) : bottom);
  }

  void add_term(std::string& sum, Rational const& coefficient, std::string const& powers) const {
    if (coefficient.is_zero()) return;
    bool const negative = coefficient.sign() < 0;
    sum += sum.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    Rational const size = abs(coefficient);
    sum += size == 1 && !powers.empty() ? powers : product((*this)(size), powers);
  }

  bool latex_;
};

inline constexpr Notation plain{false};
inline constexpr Notation latex{true};

}  // namespace curveproj::detail::printing
