#pragma once

#include <cstddef>
#include <vector>

#include "curveproj/algebra/monomial.hpp"

namespace curveproj::detail {

/// Numbers monomials in the order in which they are first seen.
class MonomialTable {
 public:
  int number(Monomial monomial) {
    if (2 * monomials_.size() >= slots_.size()) grow();
    int& slot = slot_of(monomial);
    if (slot < 0) {
      slot = size();
      monomials_.push_back(monomial);
    }
    return slot;
  }

  [[nodiscard]] int size() const { return count(monomials_); }
  [[nodiscard]] Monomial operator[](int index) const { return monomials_[index]; }

 private:
  int& slot_of(Monomial monomial) {
    for (std::size_t i = monomial.hash();; ++i) {
      int& slot = slots_[i & (slots_.size() - 1)];
      if (slot < 0 || monomials_[slot] == monomial) return slot;
    }
  }

  void grow() {
    slots_.assign(slots_.empty() ? 64 : 4 * slots_.size(), -1);
    for (int i = 0; i < size(); ++i) slot_of(monomials_[i]) = i;
  }

  std::vector<Monomial> monomials_;
  std::vector<int> slots_;  // Open addressing; a power of two long, and at most half full.
};

}  // namespace curveproj::detail
