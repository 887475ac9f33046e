#pragma once

// Gröbner bases modulo the prime in force, by Faugère's F4 with Gebauer and Möller's criteria.

#include <algorithm>

#include <cstddef>

#include <utility>
#include <vector>

#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/solve/detail/monomial_table.hpp"

namespace curveproj::detail {

/// A monic polynomial with its terms descending in some monomial order.
using OrderedPolynomial = std::vector<ModularMultivariate::Term>;

/// Blocks of variables: an earlier block outweighs all later ones, and within a block the order is graded
/// reverse lexicographic. One block of all variables is the order of `Monomial` itself.
using BlockOrder = std::vector<std::vector<int>>;

class Groebner {
 public:
  /// `known` is a Gröbner basis already, for the order.
  Groebner(BlockOrder order, std::vector<OrderedPolynomial> known)
      : order_(std::move(order)), basis_(std::move(known)) {
    for (int i = 0; i < count(basis_); ++i) active_.push_back(i);
  }

  /// The reduced basis, ascending, of the ideal with these further generators.
  std::vector<OrderedPolynomial> with(std::vector<OrderedPolynomial> const& generators) && {
    // Linear algebra alone often lowers degrees. A generator then waits for its degree, and is usually not
    // needed.
    auto waiting = reduced(generators, false);
    while (!(waiting.empty() && pairs_.empty())) {
      for (auto& element : reduced(next_batch(waiting), true)) {
        if (element[0].monomial.degree() == 0) return {element};
        insert(std::move(element));
      }
    }
    auto minimal = reduced(applied(active_, [&](int i) { return basis_[i]; }), true, 1);
    std::reverse(minimal.begin(), minimal.end());
    return minimal;
  }

 private:
  struct Pair {
    int first;
    int second;
    Monomial lcm;
  };
  struct SparseRow {
    std::vector<int> columns;
    std::vector<Modular> values;
  };

  static Monomial lcm(Monomial a, Monomial b) {
    auto exponents = a.exponents();
    for (int i = 0; i < Monomial::variables; ++i) exponents[i] = std::max(exponents[i], b[i]);
    return Monomial(exponents);
  }
  [[nodiscard]] Monomial head(int index) const { return basis_[index][0].monomial; }

  /// The multiple of a basis element with the given leading monomial.
  [[nodiscard]] OrderedPolynomial multiple(int index, Monomial leading) const {
    Monomial const shift = leading / head(index);
    auto result = basis_[index];
    for (auto& term : result) term.monomial = term.monomial * shift;
    return result;
  }

  std::vector<OrderedPolynomial> next_batch(std::vector<OrderedPolynomial>& waiting) {
    int degree = Monomial::max_degree;
    for (auto const& pair : pairs_) degree = std::min(degree, pair.lcm.degree());
    for (auto const& f : waiting) degree = std::min(degree, f[0].monomial.degree());
    std::vector<OrderedPolynomial> batch;
    std::vector<OrderedPolynomial> later;
    for (auto& f : waiting) (f[0].monomial.degree() == degree ? batch : later).push_back(std::move(f));
    waiting = std::move(later);
    for (auto const& pair : pairs_) {
      if (pair.lcm.degree() != degree) continue;
      batch.push_back(multiple(pair.first, pair.lcm));
      batch.push_back(multiple(pair.second, pair.lcm));
    }
    std::erase_if(pairs_, [degree](Pair const& pair) { return pair.lcm.degree() == degree; });
    return batch;
  }

  void insert(OrderedPolynomial element) {
    checkpoint();
    int const added = count(basis_);
    basis_.push_back(std::move(element));
    Monomial const leading = head(added);
    std::erase_if(pairs_, [&](Pair const& pair) {
      return leading.divides(pair.lcm) && lcm(head(pair.first), leading) != pair.lcm &&
             lcm(head(pair.second), leading) != pair.lcm;
    });
    auto const fresh = applied(active_, [&](int i) { return Pair{i, added, lcm(head(i), leading)}; });
    auto const coprime = [&](Pair const& pair) {
      return pair.lcm.degree() == head(pair.first).degree() + leading.degree();
    };
    for (auto const& pair : fresh) {
      bool needed = !coprime(pair);
      for (auto const& other : fresh) {
        bool const precedes = other.lcm != pair.lcm || coprime(other) || other.first < pair.first;
        needed = needed && !(precedes && other.lcm.divides(pair.lcm));
      }
      if (needed) pairs_.push_back(pair);
    }
    std::erase_if(active_, [&](int i) { return leading.divides(head(i)); });
    active_.push_back(added);
  }

  /// An integer that compares as the monomial does in the order.
  [[nodiscard]] Wide weight(Monomial monomial) const {
    Wide result = 0;
    for (auto const& block : order_) {
      int sum = 0;
      for (int const variable : block) sum += monomial[variable];
      for (auto variable = block.rbegin(); variable != block.rend(); sum -= monomial[*variable++])
        result = result << 16U | sum;
    }
    return result;
  }

  /// The numbers in the table, from the largest monomial to the smallest.
  [[nodiscard]] std::vector<int> descending(MonomialTable const& table) const {
    std::vector<std::pair<Wide, int>> weights(table.size());
    for (int i = 0; i < table.size(); ++i) weights[i] = {weight(table[i]), i};
    std::sort(weights.begin(), weights.end());
    std::vector<int> numbers(weights.size());
    for (int i = 0; i < table.size(); ++i) numbers[table.size() - 1 - i] = weights[i].second;
    return numbers;
  }

  static SparseRow numbered(OrderedPolynomial const& f, Monomial shift, MonomialTable& table) {
    checkpoint();
    SparseRow row{std::vector<int>(f.size()), std::vector<Modular>(f.size())};
    for (std::size_t i = 0; i < f.size(); ++i) {
      row.columns[i] = table.number(f[i].monomial * shift);
      row.values[i] = f[i].coefficient;
    }
    return row;
  }

  /// A multiple of a basis element for each monomial that has one, among those in the table and those added
  /// so.
  std::vector<SparseRow> reducers(MonomialTable& table) const {
    std::vector<SparseRow> result;
    for (int next = 0; next < table.size(); ++next) {
      Monomial const monomial = table[next];
      int best = -1;
      for (int const i : active_) {
        if (head(i).divides(monomial) && (best < 0 || basis_[i].size() < basis_[best].size())) best = i;
      }
      if (best >= 0) result.push_back(numbered(basis_[best], monomial / head(best), table));
    }
    return result;
  }

  /// The monic remainder of a row by the pivots, which spares its first `kept` terms.
  static SparseRow remainder(SparseRow const& row, std::vector<SparseRow> const& pivots, int kept) {
    checkpoint();
    std::vector<Modular> dense(pivots.size());
    for (std::size_t i = 0; i < row.columns.size(); ++i) dense[row.columns[i]] = row.values[i];
    SparseRow result;
    for (int column = 0; column < count(dense); ++column) {
      Modular const factor = dense[column];
      if (factor.is_zero()) continue;
      auto const& pivot = pivots[column];
      if (pivot.columns.empty() || count(result.columns) < kept) {
        result.columns.push_back(column);
        result.values.push_back(factor);
        continue;
      }
      if (pivot.columns.size() > 1024) checkpoint();
      for (std::size_t i = 1; i < pivot.columns.size(); ++i) {
        dense[pivot.columns[i]] = dense[pivot.columns[i]] - factor * pivot.values[i];
      }
    }
    if (!result.values.empty() && result.values[0] != 1) {
      Modular const inverse = result.values[0].inverse();
      for (auto& value : result.values) value = value * inverse;
    }
    return result;
  }

  /// The reduced echelon form of the rows, descending, and modulo the basis if asked.
  [[nodiscard]] std::vector<OrderedPolynomial> reduced(std::vector<OrderedPolynomial> const& rows,
                                                       bool use_basis, int kept = 0) const {
    MonomialTable table;
    auto sparse = applied(rows, [&](OrderedPolynomial const& f) { return numbered(f, Monomial(), table); });
    auto multiples = use_basis ? reducers(table) : std::vector<SparseRow>();
    auto const numbers = descending(table);
    std::vector<int> column_of(numbers.size());
    for (int column = 0; column < table.size(); ++column) column_of[numbers[column]] = column;
    auto const in_columns = [&](SparseRow& row) -> SparseRow& {
      for (int& entry : row.columns) entry = column_of[entry];
      return row;
    };

    std::vector<SparseRow> pivots(numbers.size());
    for (auto& row : multiples) {
      int const column = in_columns(row).columns[0];
      pivots[column] = std::move(row);
    }
    std::vector<bool> is_new(numbers.size(), false);
    for (auto& f : sparse) {
      auto row = remainder(in_columns(f), pivots, kept);
      if (row.columns.empty()) continue;
      int const column = row.columns[0];
      is_new[column] = true;
      pivots[column] = std::move(row);
    }
    std::vector<OrderedPolynomial> result;
    for (int column = count(pivots) - 1; column >= 0; --column) {
      if (!is_new[column]) continue;
      auto const& row = pivots[column] = remainder(pivots[column], pivots, 1);
      auto& f = result.emplace_back();
      for (std::size_t i = 0; i < row.columns.size(); ++i)
        f.push_back({table[numbers[row.columns[i]]], row.values[i]});
    }
    std::reverse(result.begin(), result.end());
    return result;
  }

  BlockOrder order_;
  std::vector<OrderedPolynomial> basis_;
  std::vector<int> active_;  // The elements whose leading monomial no other one divides.
  std::vector<Pair> pairs_;
};

inline std::vector<OrderedPolynomial> terms_of(std::vector<ModularMultivariate> const& polynomials) {
  std::vector<OrderedPolynomial> result;
  for (auto const& f : polynomials) {
    if (!f.is_zero()) result.push_back(f.terms());
  }
  return result;
}

}  // namespace curveproj::detail
