#pragma once

// A set of curves as it was written.

#include <cstddef>
#include <utility>
#include <variant>
#include <vector>

#include "curveproj/geometry/bezier.hpp"
#include "curveproj/geometry/curve_set.hpp"
#include "curveproj/model/detail/computation.hpp"
#include "curveproj/model/detail/stretch.hpp"

namespace curveproj::detail {

/// An arc, a span, or the half of a loop or a whole curve on which the parameter has one sign.
struct Piece {
  enum class Of { arc, loop, whole_curve };

  Forms forms;  ///< Over the half line
  std::size_t member = 0;
  Of of = Of::arc;
  Ends range{};  ///< Of the member's parameter. For a half: 0, and the sign
};

struct Pieces {
  std::vector<Piece> parametrised{};
  std::vector<std::vector<RationalMultivariate>> implicit{};
  int size = 0;  ///< Of a homogeneous point

  template <std::size_t N>
  [[nodiscard]] static Pieces of(CurveSet<N> const& set, Computation& computation) {
    if (set.members().empty()) throw InputError("a set of curves is empty");
    Pieces all{.size = N + 1};
    for (std::size_t i = 0; i < set.members().size(); ++i) {
      auto const* const curve = std::get_if<0>(&set.members()[i]);
      if (curve == nullptr) {
        for (auto const& span : std::get<1>(set.members()[i])) {
          computation.on(
              all.parametrised.emplace_back(Piece{primitive(span.forms), i, Piece::Of::arc, span.range})
                  .forms);
        }
        continue;
      }
      computation.on(*curve);
      if (!curve->is_parametrised()) {
        all.implicit.push_back(curve->equations());
      } else if (auto const& ends = curve->ends()) {
        all.parametrised.push_back(
            {primitive(on_half_line(forms_of(*curve), *ends)), i, Piece::Of::arc, *ends});
      } else {
        for (int const sign : {1, -1}) {
          all.parametrised.push_back(
              {composed(forms_of(*curve), linear<Algebraic>(0, sign), Polynomial<Algebraic>(1)),
               i,
               curve->is_loop() ? Piece::Of::loop : Piece::Of::whole_curve,
               {0, sign}});
        }
      }
    }
    return all;
  }

  /// With `generator` in place of that of the forms.
  [[nodiscard]] Pieces at(Algebraic const& generator) const {
    Pieces copy = *this;
    for (auto& piece : copy.parametrised) piece.forms = mapped(piece.forms, generator);
    return copy;
  }
};

/// Rewrites the forms of two sets in one field, which it returns.
inline FieldPointer put_in_one_field(Pieces& first, Pieces& second, Limits const& limits) {
  std::vector<std::pair<Forms*, Matrix<Algebraic>>> irrational;
  for (auto* set : {&first, &second}) {
    for (auto& piece : set->parametrised) {
      if (field_of(piece.forms)) irrational.emplace_back(&piece.forms, coefficient_matrix(piece.forms));
    }
  }
  std::vector<Algebraic*> numbers;
  for (auto& [forms, matrix] : irrational) {
    for (int i = 0; i < matrix.row_count() * matrix.column_count(); ++i)
      numbers.push_back(&matrix(i / matrix.column_count(), i % matrix.column_count()));
  }
  auto field = put_in_one_field(numbers, limits);
  for (auto const& [forms, matrix] : irrational) *forms = forms_of(matrix);
  return field;
}

}  // namespace curveproj::detail
