#pragma once

// The two curves of a question as they were written, with all their numbers in one field.

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/transformation.hpp"
#include "curveproj/model/detail/stretch.hpp"

namespace curveproj::detail {

/// A curve as it was written.
struct Given {
  Forms forms{};               ///< Empty for an implicit curve
  std::optional<Ends> ends{};  ///< Equal for a loop
  std::vector<RationalMultivariate> equations{};

  template <std::size_t N>
  [[nodiscard]] static Given of(Curve<N> const& curve) {
    return {curve.is_parametrised() ? forms_of(curve) : Forms(), curve.is_loop() ? Ends{} : curve.ends(),
            curve.equations()};
  }

  template <std::size_t N>
  [[nodiscard]] static Given of(Parametrisation<Rational, N> const& curve) {
    return {forms_of(Curve<N>(curve).parametrisation())};
  }

  [[nodiscard]] bool is_loop() const { return ends && ends->lower == ends->upper; }

  /// With `generator` in place of that of its numbers.
  [[nodiscard]] Given at(Algebraic const& generator) const {
    Given copy{mapped(forms, generator), ends, equations};
    if (ends) copy.ends = {mapped(ends->lower, generator), mapped(ends->upper, generator)};
    return copy;
  }

  /// For an arc: a parameter t of its curve, as a path over the half line.
  [[nodiscard]] Forms path(Reparametrisation const& t) const {
    return on_half_line({t.numerator, t.denominator}, ends.value());
  }

  void move_into(RealField& field) {
    if (field_of(forms)) forms = in_field(field, forms);
    if (ends) ends = {field(ends->lower), field(ends->upper)};
  }
};

struct Problem {
  Given source;
  Given target;
  FieldPointer coefficients;  ///< The real field of their radicals

  Problem(Given from, Given to, Options const& options) : source(std::move(from)), target(std::move(to)) {
    // A loop is all the real points of its curve, so it may stand for the whole curve.
    bool const as_whole = !source.ends || !target.ends || options.field == Field::complex;
    for (auto* curve : {&source, &target}) {
      if (as_whole && curve->is_loop()) curve->ends.reset();
    }
    if (source.ends.has_value() != target.ends.has_value()) {
      throw InputError(std::string("the ") + (source.ends ? "first" : "second") +
                       " curve is an arc and the other a whole curve; give both an interval, or neither");
    }
    if (source.ends && options.field == Field::complex)
      throw InputError("an arc is a set of real points, so it cannot be compared over the complex numbers");
    RealField field;
    for (auto* curve : {&source, &target, &source, &target}) curve->move_into(field);
    coefficients = field.pointer();
    if (degree_of(coefficients) > options.limits.field_degree) {
      throw LimitError("the radicals of the two curves together generate a field of degree " +
                       std::to_string(degree_of(coefficients)) + "; the limit is " +
                       std::to_string(options.limits.field_degree));
    }
  }
};

}  // namespace curveproj::detail
