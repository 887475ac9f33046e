#pragma once

#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::detail {

/// The finite centres (x, y, z, w) of cameras over long fields, found modulo primes. With `divided`, w is 1,
/// which takes several times the digits. Conjugate cameras that follow one another share the work.
class LongCentres {
 public:
  std::vector<Algebraic> operator()(Matrix<Algebraic> const& camera, bool divided) {
    auto const entries = flattened(camera);
    auto const field = field_of(entries);
    if (field_of(entries_) && field_of(entries_)->minimal == field->minimal) {
      for (auto& x : entries_) x = embedded(x, field);
    } else {
      entries_.clear();
    }
    if (entries_ != entries) {
      entries_ = entries;
      centre_ = primitive(lift_elements(field, fixed_rng(), [&](ModularResidue const& generator) {
        return liftable(cross_product(reshaped(modular_image(entries, generator), 3)), generator, field);
      }));
      if (divided) {
        centre_ = lift_elements(field, fixed_rng(), [&](ModularResidue const& generator) {
          auto point = modular_image(centre_, generator);
          if (point[3].is_zero()) throw UnluckyPrime();
          auto const scale = generator.with(1) / point[3];
          for (auto& x : point) x = x * scale;
          return point;
        });
      }
    }
    for (auto& x : centre_) x = embedded(x, field);
    return centre_;
  }

 private:
  std::vector<Algebraic> entries_;
  std::vector<Algebraic> centre_;
};

}  // namespace curveproj::detail
