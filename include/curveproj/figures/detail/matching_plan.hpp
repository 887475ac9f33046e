#pragma once

// What to match between two sets, in which order, and whether that finds every matrix.

#include <algorithm>
#include <climits>
#include <functional>
#include <vector>

#include "curveproj/figures/detail/hypothesis.hpp"

namespace curveproj::detail {

/// One item, for which each partner in the other set is tried.
struct MatchingStep {
  enum class Type { arc, target_curve, source_curve, source_vertex, target_vertex };

  Type type;
  int item;
};

struct MatchingPlan {
  std::vector<MatchingStep> steps{};
  int target_steps = 0;  ///< The first ones, which account for all of the target
  bool keeps_degrees = false;
  bool keeps_vertices = false;  ///< No two go to one
  int departures = 0;  ///< How often a match may pass over an item, or start anew at a vertex that is matched
  bool skips = false;  ///< Whether it may pass over one
  Families families = Families::sample;
  bool is_complete = false;

  void add(MatchingStep::Type type, int size) {
    for (int i = 0; i < size; ++i) steps.push_back({type, i});
  }
};

/// Each curve of the target needs one of the source, of at least its degree. So where the degrees have one
/// sum, each curve goes one to one onto a curve of its own, and each arc onto an arc.
inline bool is_one_to_one(Comparison const& sets) {
  return !sets.is_part() && sets.source().degree() == sets.target().degree();
}

/// Whether every curve with ends has them in the field of the radicals.
inline bool has_all_arcs(Arrangement const& set) {
  return std::all_of(set.components().begin(), set.components().end(),
                     [](Component const& curve) { return !curve.arcs.empty() || !curve.has_ends(); });
}

/// The arcs, each beside an earlier one where it can be. A free end has the fewest partners, unless it may
/// have been cut.
inline std::vector<int> connected_order(Arrangement const& set, bool free_ends_first) {
  auto const free_ends = [&](int arc) {
    auto const& ends = set.arcs()[arc].ends;
    return std::count_if(ends.begin(), ends.end(),
                         [&](int end) { return set.vertices()[end].arcs.size() == 1; });
  };
  std::vector<int> order;
  std::vector<bool> is_listed(set.arcs().size());
  for (int start = 0; start < 2 * count(is_listed); ++start) {
    int const first = start % count(is_listed);
    if (is_listed[first] || (start == first && (free_ends(first) > 0) != free_ends_first)) continue;
    is_listed[first] = true;
    order.push_back(first);
    for (auto next = order.size() - 1; next < order.size(); ++next) {
      for (int const end : set.arcs()[order[next]].ends) {
        for (int const arc : set.vertices()[end].arcs) {
          if (!is_listed[arc]) order.push_back(arc);
          is_listed[arc] = true;
        }
      }
    }
  }
  // A segment that touches nothing has the most partners, and says the least.
  auto const is_loose = [&](int arc) {
    return free_ends_first ? free_ends(arc) == 2 && degree_of(set.arcs()[arc].forms) == 1
                           : free_ends(arc) > 0;
  };
  std::stable_partition(order.begin(), order.end(), std::not_fn(is_loose));
  return order;
}

/// Arcs onto arcs, end to end. If the sets correspond one to one, there is no other way.
inline MatchingPlan plan_by_arcs(Comparison const& sets, MatrixKind const& kind) {
  using enum MatchingStep::Type;
  constexpr int few = 2;  // A part has two cut ends, and more guesses seldom pay.
  auto const& source = sets.source();
  auto const& target = sets.target();
  MatchingPlan plan{.keeps_degrees = is_one_to_one(sets) || !kind.is_camera()};
  plan.is_complete = is_one_to_one(sets) && has_all_arcs(source) && has_all_arcs(target);
  plan.keeps_vertices = plan.is_complete && source.vertices().size() == target.vertices().size();
  plan.departures = plan.keeps_vertices ? 0 : plan.is_complete ? INT_MAX : few;
  plan.skips = !plan.is_complete;
  plan.families = plan.is_complete ? Families::decide : Families::sample;
  for (int const item : connected_order(target, plan.keeps_vertices)) plan.steps.push_back({arc, item});
  for (int i = 0; i < count(target.components()); ++i) {
    if (target.components()[i].arcs.empty()) plan.steps.push_back({target_curve, i});
  }
  plan.target_steps = count(plan.steps);
  if (plan.keeps_degrees || sets.is_part()) return plan;
  // What is hidden in a view along an axis mostly lies behind a corner.
  plan.add(source_vertex, count(source.vertices()));
  for (int i = 0; i < count(source.components()); ++i) {
    if (source.components()[i].model.degree() > 1) plan.steps.push_back({source_curve, i});
  }
  return plan;
}

/// Whole curves onto whole curves, which leaves out no way.
inline MatchingPlan plan_by_curves(Comparison const& sets, MatrixKind const& kind) {
  using enum MatchingStep::Type;
  auto const& source = sets.source();
  auto const& target = sets.target();
  MatchingPlan plan{.keeps_degrees = is_one_to_one(sets) || !kind.is_camera(),
                    .families = sets.is_whole() ? Families::decide : Families::sample,
                    .is_complete = true};
  plan.add(target_curve, plan.target_steps = count(target.components()));
  auto const degree = [](Arrangement const& set, int item) { return set.components()[item].model.degree(); };
  std::stable_sort(plan.steps.begin(), plan.steps.end(), [&](MatchingStep a, MatchingStep b) {
    return degree(target, a.item) > degree(target, b.item);
  });
  if (!plan.keeps_degrees && !sets.is_part()) plan.add(source_curve, count(source.components()));
  if (!sets.is_part() || sets.is_whole() || count(target.vertices()) > 4) return plan;
  // A part that can slide fits all along a branch of its family, or until one of its ends meets one of the
  // source's. It may also meet a fold, if a curve can cover it twice.
  plan.add(target_vertex, count(target.vertices()));
  bool may_fold = false;
  for (int i = 0; kind.is_camera() && i < count(source.components()); ++i)
    may_fold = may_fold || degree(source, i) >= 2 * degree(target, plan.steps[plan.target_steps - 1].item);
  if (!may_fold && has_all_arcs(source) && has_all_arcs(target)) plan.families = Families::decide_curves;
  return plan;
}

}  // namespace curveproj::detail
