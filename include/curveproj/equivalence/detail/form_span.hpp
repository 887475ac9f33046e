#pragma once

#include <utility>
#include <vector>

#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// The combinations of some forms, with coefficients modulo the prime in force and polynomial in a variable
/// that stands for the field's generator.
class FormSpan {
 public:
  using Series = Polynomial<ModularMultivariate>;

  /// The span of the forms from index `first` on.
  FormSpan(Forms const& forms, int first, ModularResidue const& generator, int variable)
      : length_(degree_of(forms) + 1), forms_(count(forms)) {
    auto const images = modular_image(forms, generator);
    Echelon<ModularResidue> basis(length_);
    for (int i = first; i < forms_; ++i) {
      auto row = padded(images[i], length_ + forms_);
      row[length_ + i] = 1;
      if (!basis.add(std::move(row))) throw UnluckyPrime();
    }
    basis.normalise();
    pivots_ = basis.pivots();
    for (auto const& row : basis.rows()) {
      auto& entries = rows_.emplace_back();
      for (auto const& entry : row) entries.emplace_back(entry.value(), variable);
    }
  }

  /// Zero if f is in the span. It depends only on the coefficients of f up to that of s^k.
  [[nodiscard]] ModularMultivariate defect(Series const& f, int k) const { return f[k] - combination(f, k); }

  /// How many of the first coefficients fix a member.
  [[nodiscard]] int fixing_terms() const { return pivots_.back() + 1; }

  /// The weights with which the forms combine to f.
  [[nodiscard]] std::vector<ModularMultivariate> weights(Series const& f) const {
    std::vector<ModularMultivariate> result(forms_);
    for (int i = 0; i < forms_; ++i) result[i] = combination(f, length_ + i);
    return result;
  }

 private:
  [[nodiscard]] ModularMultivariate combination(Series const& f, int column) const {
    DotProduct<ModularMultivariate> sum;
    for (int i = 0; i < count(rows_); ++i) sum.add(f[pivots_[i]], rows_[i][column]);
    return sum.value();
  }

  int length_;
  int forms_;
  std::vector<int> pivots_;
  std::vector<std::vector<ModularMultivariate>> rows_;  // In echelon form, each followed by its weights.
};

}  // namespace curveproj::detail
