#pragma once

// Covariants of low order of a rational plane curve. They give equations of degree 4 for the Möbius map
// between two parametrisations, whatever the degree of the curves.

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/transvectant.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// The combinants of three forms (A, B, C) are the cyclic sums of ((A, B)_i, C)_j. A plane map only scales
/// them, so they are linear in the centre of a projection. Their transvectants in pairs, of orders 0, 2 and
/// 4, are the covariants here.
class Covariants {
 public:
  using Combinants = std::vector<BinaryForm>;

  /// For curves of the given degree, with combinants enough for `wanted` coefficients and that many
  /// invariants, as far as there are any.
  Covariants(int degree, int wanted, int invariants = 0) : degree_(degree), transvectant_(3 * degree) {
    for (int total = 3; wanted > 0 || invariants > 0; total += total == 3 ? 2 : 1) {
      int const inner = total < 7 ? 1 : 3;
      if (total - inner > std::min(degree, 2 * degree - 2 * inner)) break;
      add_step(inner, total - inner, wanted, invariants);
      // Those totals have a second combinant.
      if (invariants > 0 && (total == 9 || total > 10) && total <= degree)
        add_step(1, total - 1, wanted, invariants);
    }
  }

  [[nodiscard]] Combinants combinants(ModularForms const& net) const {
    Combinants result(steps_.size());
    for (int const inner : {1, 3}) {
      std::vector<int> outer;
      for (auto const& step : steps_) {
        if (step[0] == inner) outer.push_back(step[1]);
      }
      if (outer.empty()) continue;
      std::vector<BinaryForm> pairs;
      std::vector<BinaryForm> thirds;
      for (int first = 0; first < 3; ++first) {
        auto const form = [&](int offset) { return BinaryForm{net[(first + offset) % 3], degree_}; };
        pairs.push_back(transvectant_(form(0), form(1), inner));
        thirds.push_back(form(2));
      }
      auto const sums = transvectant_.sums(pairs, std::move(thirds), outer);
      for (int i = 0, next = 0; i < count(steps_); ++i) {
        if (steps_[i][0] == inner) result[i] = sums[next++];
      }
    }
    return result;
  }

  [[nodiscard]] std::vector<BinaryForm> covariants(Combinants const& combinants) const {
    return applied(pairings_, [&](std::array<int, 3> const& pairing) {
      auto const [first, second, k] = pairing;
      return transvectant_(combinants[first], combinants[second], k);
    });
  }

 private:
  /// Counts down what its pairings give.
  void add_step(int inner, int outer, int& wanted, int& invariants) {
    steps_.push_back({inner, outer});
    int const last = count(steps_) - 1;
    int const highest = wanted > 0 ? 4 : 0;
    for (int other = 0; other <= last; ++other) {
      for (int order = 0; order <= highest; order += 2) {
        int const k = (order_of(other) + order_of(last) - order) / 2;
        if (k < 0 || k > order_of(last) || (other == last && k % 2 == 1)) continue;
        pairings_.push_back({other, last, k});
        wanted -= order + 1;
        invariants -= static_cast<int>(order == 0);
      }
    }
  }

  [[nodiscard]] int order_of(int step) const { return 3 * degree_ - 2 * (steps_[step][0] + steps_[step][1]); }

  int degree_;
  Transvectants transvectant_;
  std::vector<std::array<int, 2>> steps_;     // (i, j) of each combinant.
  std::vector<std::array<int, 3>> pairings_;  // Two combinants, and the k of their transvectant.
};

/// Linear conditions on how a Möbius map φ acts on the forms of orders 0, 2 and 4.
struct MoebiusConditions {
  /// Coefficient `to` of the image of s^from, among the forms of an order, has this index.
  static int index(int order, int from, int to) {
    return (order == 0 ? 0 : order == 2 ? 1 : 10) + from * (order + 1) + to;
  }
  static constexpr int size = 1 + 9 + 25;

  std::vector<std::vector<Modular>> rows;
  /// They leave only φ = 0, and that modulo one prime proves the same over the complex numbers.
  bool prove_no_solution = false;

  /// The conditions as quartics in the entries of φ = top / bottom.
  [[nodiscard]] std::vector<ModularMultivariate> equations(
      Polynomial<ModularMultivariate> const& top, Polynomial<ModularMultivariate> const& bottom) const {
    std::vector<ModularMultivariate> entries(size);
    Polynomial<ModularMultivariate> const determinant = top[1] * bottom[0] - top[0] * bottom[1];
    for (int order = 0; order <= 4; order += 2) {
      for (int from = 0; from <= order; ++from) {
        auto const image = power(top, from) * power(bottom, order - from) * power(determinant, 2 - order / 2);
        for (int to = 0; to <= order; ++to) entries[index(order, from, to)] = image[to];
      }
    }
    std::vector<ModularMultivariate> result;
    for (auto const& row : rows) {
      auto& equation = result.emplace_back();
      for (int i = 0; i < size; ++i) {
        if (!row[i].is_zero()) equation = std::move(equation) + entries[i] * row[i];
      }
    }
    return result;
  }
};

/// Combinants of enough members of a family of plane curves for their covariants to span those of all. The
/// family is the plane curve itself, or the images of a space curve: from any centre, from the centres at
/// infinity, or, if `degree` is lower, from its own points.
inline std::vector<Covariants::Combinants> spanning_members(Covariants const& covariants,
                                                            ModularForms const& source, int degree,
                                                            bool at_infinity) {
  if (source.size() == 3) return {covariants.combinants(source)};
  std::vector<Covariants::Combinants> members;
  if (degree < degree_of(source)) {
    // The covariants of the image from the point s have degree 2 (n - 3) in s.
    for (int s = 0; s <= 2 * (degree - 2); ++s) {
      auto const point = point_at(source, Modular(s));
      if (all_zero(point)) throw UnluckyPrime();
      auto net = through(source, point);
      for (auto& f : net) f = divide_exact(f, linear<Modular>(-s, 1));
      members.push_back(covariants.combinants(net));
    }
    return members;
  }
  int const centres = at_infinity ? 3 : 4;
  for (int omitted = 0; omitted < centres; ++omitted) {
    auto net = source;
    net.erase(net.begin() + omitted);
    members.push_back(covariants.combinants(net));
  }
  for (int i = 0; i < centres; ++i) {
    for (int j = 0; j < i; ++j) {
      auto sum = members[i];
      for (int k = 0; k < count(sum); ++k) sum[k].polynomial = sum[k].polynomial + members[j][k].polynomial;
      members.push_back(std::move(sum));
    }
  }
  return members;
}

/// The covariants of each member.
using CovariantSpan = std::vector<std::vector<BinaryForm>>;

inline CovariantSpan span_of(Covariants const& covariants,
                             std::vector<Covariants::Combinants> const& members) {
  return applied(members,
                 [&](Covariants::Combinants const& member) { return covariants.covariants(member); });
}

/// What φ must satisfy to take the wanted covariants into the span.
inline MoebiusConditions conditions_from(CovariantSpan const& span, std::vector<BinaryForm> const& wanted) {
  int const members = count(span);
  Echelon<Modular> system(members + MoebiusConditions::size);
  for (int j = 0; j < count(wanted); ++j) {
    int const order = wanted[j].order;
    for (int to = 0; to <= order; ++to) {
      std::vector<Modular> row(members + MoebiusConditions::size);
      for (int i = 0; i < members; ++i) row[i] = span[i][j].polynomial[to];
      for (int from = 0; from <= order; ++from)
        row[members + MoebiusConditions::index(order, from, to)] = wanted[j].polynomial[from];
      system.add(std::move(row));
    }
  }
  system.normalise();
  MoebiusConditions conditions;
  int on_quartics_alone = 0;
  for (int i = 0; i < system.rank(); ++i) {
    int const pivot = system.pivots()[i] - members;
    if (pivot >= 0) conditions.rows.emplace_back(system.rows()[i].begin() + members, system.rows()[i].end());
    on_quartics_alone += static_cast<int>(pivot >= MoebiusConditions::index(4, 0, 0));
  }
  conditions.prove_no_solution = system.rank() - count(conditions.rows) == members && on_quartics_alone == 25;
  return conditions;
}

/// For a centre on the source. The view from there is (t - u) times the target, for some u, and so a member
/// of the family of all views. Its invariants are sextics in u, and do not depend on φ, so they give u.
/// Nothing if they leave several values.
inline std::optional<MoebiusConditions> conditions_through_base_point(ModularForms const& source,
                                                                      ModularForms const& target,
                                                                      bool at_infinity) {
  constexpr int sextic = 6;
  int const degree = degree_of(source);
  Covariants const covariants(degree, 80, at_infinity ? 9 : 13);
  auto const span = span_of(covariants, spanning_members(covariants, source, degree, at_infinity));
  auto const times = [&](ModularPolynomial const& factor) {
    auto net = target;
    for (auto& f : net) f = f * factor;
    return covariants.combinants(net);
  };
  std::vector<Modular> us;
  std::vector<Covariants::Combinants> views;
  for (int u = 0; u <= sextic; ++u) {
    auto view = u < 4 ? times(linear<Modular>(-u, 1)) : views[u - 4];
    // Combinants are cubic in u, so their fourth differences vanish.
    for (int i = 0; u >= 4 && i < count(view); ++i) {
      auto const before = [&](int steps) { return views[u - steps][i].polynomial; };
      view[i].polynomial = 4 * (before(1) + before(3)) - 6 * before(2) - before(4);
    }
    us.emplace_back(u);
    views.push_back(std::move(view));
  }
  auto const samples = span_of(covariants, views);
  int const members = count(span);
  Echelon<Modular> system(members + sextic + 1);
  for (int j = 0; j < count(span[0]); ++j) {
    if (span[0][j].order > 0) continue;
    std::vector<Modular> row;
    for (auto const* list : {&span, &samples}) {
      for (auto const& member : *list) row.push_back(member[j].polynomial[0]);
    }
    system.add(std::move(row));
  }
  ModularForms equations;
  for (int i = 0; i < system.rank(); ++i) {
    auto const& row = system.rows()[i];
    if (system.pivots()[i] >= members)
      equations.push_back(interpolate(us, {row.begin() + members, row.end()}));
  }
  if (equations.empty()) return std::nullopt;
  auto const finite = square_free_part(common_factor(equations));
  int const values = finite.degree() + static_cast<int>(degree_of(equations) < sextic);
  if (values > 1) return std::nullopt;
  auto conditions = values == 0
                        ? MoebiusConditions{Matrix<Modular>::identity(MoebiusConditions::size).rows(), true}
                        : conditions_from(span, covariants.covariants(times(finite)));
  if (system.rank() - count(equations) < members) conditions.prove_no_solution = false;
  return conditions;
}

/// What φ must satisfy for target∘φ to be a plane map of some member of the source's family: the covariants
/// of target∘φ lie in the span of the family's.
inline MoebiusConditions moebius_conditions(ModularForms const& source, ModularForms const& target,
                                            bool at_infinity) {
  int const degree = degree_of(target);
  bool const is_on_curve = degree < degree_of(source);
  if (constexpr int enough_invariants = 12; is_on_curve && degree >= enough_invariants) {
    if (auto conditions = conditions_through_base_point(source, target, at_infinity)) return *conditions;
  }
  Covariants const covariants(degree, 70 + (is_on_curve ? 2 * degree : 10));
  return conditions_from(span_of(covariants, spanning_members(covariants, source, degree, at_infinity)),
                         covariants.covariants(covariants.combinants(target)));
}

}  // namespace curveproj::detail
