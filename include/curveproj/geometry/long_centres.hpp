#pragma once

#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::detail {

/// The centres (x, y, z, w) of cameras over long fields, where x / w has many times the digits of x and w.
/// Conjugate cameras that follow one another share the work.
class HomogeneousCentres {
 public:
  std::vector<Algebraic> operator()(Matrix<Algebraic> const& camera) {
    auto const entries = flattened(camera);
    auto const field = field_of(entries);
    if (field_of(entries_) && field_of(entries_)->minimal == field->minimal) {
      for (auto& x : entries_) x = embedded(x, field);
    } else {
      entries_.clear();
    }
    if (entries_ != entries) {
      entries_ = entries;
      centre_ = primitive(lift_elements(field, fixed_draws(), [&](ModularResidue const& generator) {
        auto const images = padded(modular_image(Polynomial(entries), generator), count(entries));
        return liftable(cross_product(reshaped(images, 3)), generator, field);
      }));
    }
    for (auto& x : centre_) x = embedded(x, field);
    return centre_;
  }

 private:
  std::vector<Algebraic> entries_;
  std::vector<Algebraic> centre_;
};

}  // namespace curveproj::detail
