#pragma once

#include "curveproj/algebra/detail/complex_roots.hpp"

namespace curveproj::detail {

CURVEPROJ_API FixedComplex value_at(IntegerPolynomial const& f, FixedComplex const& z) {
  checkpoint();
  FixedComplex value{0, 0, z.precision};
  for (int i = f.degree(); i >= 0; --i) {
    value = value * z;
    value.real += f[i] << z.precision;
  }
  return value;
}

/// One sweep of the Durand-Kerner iteration. True when each correction was far below the distance to any
/// other approximation, so that Newton's iteration takes over safely.
inline bool durand_kerner_sweep(IntegerPolynomial const& f, std::vector<FixedComplex>& roots) {
  bool settled = true;
  for (auto& z : roots) {
    FixedComplex slope{f.leading() << z.precision, 0, z.precision};
    std::size_t nearest = z.precision;
    for (auto const& other : roots) {
      if (&other == &z) continue;
      auto const gap = z - other;
      slope = slope * gap;
      nearest = std::min(nearest, gap.size());
    }
    auto const step = value_at(f, z) / slope;
    settled = settled && step.size() + 40 < nearest && nearest + slope.size() > z.precision + 60;
    z = z - step;
  }
  return settled;
}

CURVEPROJ_API std::vector<FixedComplex> non_real_roots(IntegerPolynomial const& f) {
  std::size_t const precision = 128;
  std::vector<FixedComplex> roots;
  FixedComplex const turn{(Integer(2) << precision) / 5, (Integer(9) << precision) / 10, precision};
  for (FixedComplex z = turn; count(roots) < f.degree(); z = z * turn) roots.push_back(z);
  for (int sweep = 1; !durand_kerner_sweep(f, roots); ++sweep) {
    if (sweep % 32 == 0) {
      for (auto& z : roots) z = z.with_precision(z.precision + 128);
    }
  }
  // The real roots are those nearest the axis.
  for (auto real = isolate(f).size(); real > 0; --real) {
    roots.erase(std::min_element(
        roots.begin(), roots.end(),
        [](FixedComplex const& a, FixedComplex const& b) { return abs(a.imaginary) < abs(b.imaginary); }));
  }
  return roots;
}

CURVEPROJ_API FixedComplex refined(IntegerPolynomial const& f, FixedComplex z, std::size_t precision) {
  z = z.with_precision(std::max(precision, z.precision));
  auto const derivative = f.derivative();
  for (std::size_t correct = 16; correct < 2 * z.precision; correct *= 2) {
    z = z - value_at(f, z) / value_at(derivative, z);
  }
  return z;
}

}  // namespace curveproj::detail
