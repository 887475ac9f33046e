#pragma once

// Tries the ways in which the arcs, curves and ends of one set may go to those of another. Each match adds
// linear conditions, and nearly all ways die of them modulo a prime, within two or three arcs.

#include <algorithm>
#include <array>
#include <deque>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/figures/detail/hypothesis.hpp"
#include "curveproj/figures/detail/matching_plan.hpp"

namespace curveproj::detail {

class Matching {
 public:
  Matching(Comparison const& sets, MatchingPlan plan, Route route, Search& search)
      : sets_(sets),
        source_(sets.source()),
        target_(sets.target()),
        plan_(std::move(plan)),
        search_(search),
        solver_(sets, route, search),
        hyperplanes_(source_.hyperplanes()),
        effort_left_((least_effort + effort_per_curve * count(source_.components())) *
                     (plan_.keeps_vertices ? 5 : 1)) {}

  /// True if every matrix has been found, or as many as were asked for.
  bool run() {
    OddModulusScope const scope(source_.reduction().prime());
    nodes_.push_back({-1, {}, LinearConditions<Modular>(search_.kind)});
    waiting_.emplace(0, 0, 0, false);
    for (; !waiting_.empty() && !search_.is_answered() && effort_left_ >= 0; checkpoint()) {
      auto const [gain, depth, index, departs] = waiting_.top();
      waiting_.pop();
      expand(-index, -gain, departs);
    }
    return search_.is_answered() || (plan_.is_complete && is_decided_ && effort_left_ >= 0);
  }

 private:
  using Type = MatchingStep::Type;

  /// The limit on the work, in matches tried. It comes to a few seconds, or five times that where the ways
  /// are few.
  static constexpr long least_effort = 100'000;
  static constexpr long effort_per_curve = 100;
  static constexpr long effort_of_check = 30;
  static constexpr long effort_of_system = 200;
  /// So many further arcs must fit a matrix that is fixed, before it is computed exactly.
  static constexpr int confirmations = 2;

  /// What a step has matched: two arcs, two components or two vertices, or with -1 nothing.
  struct Match {
    int from = -1;
    int to = -1;
    bool is_reversed = false;
  };
  struct Node {
    int parent;
    Match match;
    LinearConditions<Modular> conditions;
    int steps = 0;      // Taken so far.
    int confirmed = 0;  // The steps since the matrix was fixed.
  };

  [[nodiscard]] Type type_of(Node const& node) const { return plan_.steps[node.steps - 1].type; }

  /// The dimension of the matrices on the source's span.
  [[nodiscard]] int freedom(Node const& node) const {
    return node.conditions.dimension() -
           count(hyperplanes_) * (search_.kind.rows - static_cast<int>(search_.kind.affine));
  }

  [[nodiscard]] Matrix<Modular> random_member(Node const& node) const {
    return node.conditions.member(
        random_matrix(1, search_.kind.rows * search_.kind.columns, search_.rng).rows()[0]);
  }

  /// The components that a node has matched, or -1.
  [[nodiscard]] std::pair<int, int> curves_of(Node const& node) const {
    if (node.match.from < 0 || type_of(node) == Type::source_vertex || type_of(node) == Type::target_vertex)
      return {-1, -1};
    if (type_of(node) != Type::arc) return {node.match.from, node.match.to};
    return {source_.arcs()[node.match.from].component, target_.arcs()[node.match.to].component};
  }

  /// The vertices that it has matched.
  [[nodiscard]] std::vector<std::pair<int, int>> vertices_of(Node const& node) const {
    auto const [from, to, is_reversed] = node.match;
    if (from < 0 || type_of(node) == Type::source_curve || type_of(node) == Type::target_curve) return {};
    if (type_of(node) != Type::arc) return {{from, to}};
    auto const& ends = source_.arcs()[from].ends;
    return {{ends[is_reversed ? 1 : 0], target_.arcs()[to].ends[0]},
            {ends[is_reversed ? 0 : 1], target_.arcs()[to].ends[1]}};
  }

  [[nodiscard]] std::vector<Incidence> incidences_of(Node const& node) const {
    std::vector<Incidence> list;
    auto const [from, to] = curves_of(node);
    int const degree = from < 0 ? 0 : source_.components()[from].model.degree();
    bool const keeps_degree = from >= 0 && target_.components()[to].model.degree() == degree;
    if (keeps_degree && type_of(node) == Type::arc) {
      // Then the parameter u goes to a u, so each Bézier point goes to a multiple of its partner.
      auto const points = coefficient_matrix(source_.arcs()[node.match.from].forms).transposed().rows();
      auto const images = coefficient_matrix(target_.arcs()[node.match.to].forms).transposed().rows();
      for (int k = 0; k <= degree; ++k)
        add_incidences(list, points[node.match.is_reversed ? degree - k : k], images[k]);
      return list;
    }
    for (auto const& [point, image] : vertices_of(node))
      add_incidences(list, source_.vertices()[point].point, target_.vertices()[image].point);
    if (from < 0) return list;
    auto const& curve = source_.components()[from].model;
    auto const& picture = target_.components()[to].model;
    for (auto const& plane : picture.hyperplanes()) {
      for (auto& point : source_.spanning_points(from)) list.push_back({std::move(point), plane});
    }
    if (keeps_degree && degree == 2 && search_.kind.affine && curve.is_parametrised() &&
        picture.is_parametrised())
      add_incidences(list, conic_centre(curve.given_forms()), conic_centre(picture.given_forms()));
    return list;
  }

  /// The pole of the line at infinity.
  static std::vector<Algebraic> conic_centre(Forms const& conic) {
    auto const& w = conic.back();
    return coefficient_matrix(conic) * std::vector{2 * w[2], -w[1], 2 * w[0]};
  }

  /// Tries the matches of a node's next step: those that continue it, or those that depart from it. A node is
  /// as far down the queue as it has departed often.
  void expand(int index, int departures, bool departs) {
    auto const [type, item] = plan_.steps[nodes_[index].steps];
    std::vector<int> curves;
    std::vector<int> arcs;
    std::array<int, 2> ends{-1, -1};
    for (int i = index; i > 0; i = nodes_[i].parent, --effort_left_) {
      if (int const curve = curves_of(nodes_[i]).first; curve >= 0) curves.push_back(curve);
      if (type != Type::arc) continue;
      arcs.push_back(nodes_[i].match.from);
      for (auto const& [from, to] : vertices_of(nodes_[i])) {
        for (int const end : {0, 1}) ends[end] = to == target_.arcs()[item].ends[end] ? from : ends[end];
      }
    }
    auto const is_among = [](std::vector<int> const& list, int value) {
      return std::find(list.begin(), list.end(), value) != list.end();
    };
    auto const visit = [&](Match match) {
      add({index, match, nodes_[index].conditions, nodes_[index].steps + 1, nodes_[index].confirmed},
          departures);
    };
    auto const may_depart = [&] {
      if (departures < plan_.departures) waiting_.emplace(-departures - 1, nodes_[index].steps, -index, true);
    };
    if (type == Type::arc) {
      if (departs && plan_.skips) visit({});
      if (!departs) may_depart();
      if (departs && (!search_.kind.is_camera() || (plan_.skips && freedom(nodes_[index]) == 1))) return;
      for (auto const& [arc, is_reversed] : arcs_for(item, ends, departs)) {
        if (!is_among(arcs, arc)) visit({arc, item, is_reversed});
      }
    } else if (type == Type::target_curve) {
      for (int i = 0; i < count(source_.components()); ++i) {
        if (!is_among(curves, i) && may_cover(i, item)) visit({i, item});
      }
    } else if (type == Type::source_curve) {
      if (is_among(curves, item)) return visit({});
      for (int i = 0; i < count(target_.components()); ++i) {
        if (source_.components()[item].model.degree() == 1 || may_cover(item, i)) visit({item, i});
      }
    } else if (type == Type::source_vertex) {
      auto const point = source_.reduction()(source_.vertices()[item].point);
      if (departs || rank(Matrix<Modular>{random_member(nodes_[index]) * point,
                                          random_member(nodes_[index]) * point}) < 2)
        return visit({});
      may_depart();
      for (int i = 0; i < count(target_.vertices()); ++i) visit({item, i});
    } else {
      visit({});
      for (int const curve : curves) {
        for (int const arc : source_.components()[curve].arcs) {
          for (int const end : source_.arcs()[arc].ends) visit({end, item});
        }
      }
    }
  }

  [[nodiscard]] bool may_cover(int curve, int picture) const {
    int const loss =
        source_.components()[curve].model.degree() - target_.components()[picture].model.degree();
    return loss == 0 || (loss > 0 && !plan_.keeps_degrees);
  }

  /// The arcs of the source, with their directions, that have the vertices to which a target's ends are
  /// matched so far; or with `departs`, all the others.
  [[nodiscard]] std::vector<std::pair<int, bool>> arcs_for(int target, std::array<int, 2> ends,
                                                           bool departs) const {
    std::vector<std::pair<int, bool>> found;
    auto const& picture = target_.arcs()[target];
    int const known = ends[0] >= 0 ? ends[0] : ends[1];
    bool const is_near = known >= 0 && !departs;
    for (int i = 0; i < (is_near ? count(source_.vertices()[known].arcs) : count(source_.arcs())); ++i) {
      int const index = is_near ? source_.vertices()[known].arcs[i] : i;
      auto const& arc = source_.arcs()[index];
      for (bool const is_reversed : {false, true}) {
        bool continues = true;
        bool fits = may_cover(arc.component, picture.component);
        for (int const end : {0, 1}) {
          int const vertex = arc.ends[is_reversed ? 1 - end : end];
          continues = continues && (ends[end] < 0 || ends[end] == vertex);
          fits = fits && (!plan_.keeps_vertices || source_.vertices()[vertex].arcs.size() ==
                                                       target_.vertices()[picture.ends[end]].arcs.size());
        }
        if (fits && continues != departs) found.emplace_back(index, is_reversed);
      }
    }
    return found;
  }

  void add(Node node, int departures) {
    if (search_.is_answered() || --effort_left_ < 0) return;
    auto const& reduced = source_.reduction();
    node.confirmed += static_cast<int>(freedom(node) == 1);
    for (auto const& [point, plane] : incidences_of(node))
      node.conditions.require(reduced(point), reduced(plane));
    if (freedom(node) < 1) return;
    auto const member = random_member(node);
    if (all_zero(search_.kind.minors(member))) return;
    for (auto const& pair : vertices_of(node)) {
      if (dot(member.rows().back(), reduced(source_.vertices()[pair.first].point)).is_zero()) return;
    }
    if (settles(node) || node.steps == count(plan_.steps)) return;
    waiting_.emplace(-departures, node.steps, -count(nodes_), false);
    nodes_.push_back(std::move(node));
  }

  /// Solves for a node's matrices where that is due. True if they have all been checked.
  bool settles(Node const& node) {
    bool const is_last = node.steps == count(plan_.steps);
    bool const is_match = node.match.from >= 0;
    bool const is_explained = node.steps >= plan_.target_steps;
    if (freedom(node) == 1) {
      if (!is_last && plan_.steps[node.steps].type == Type::arc && is_match && node.confirmed < confirmations)
        return false;
      effort_left_ -= effort_of_check + (sets_.is_part() ? count(source_.components()) : 0);
      solver_.solve(hypothesis_of(node, false), Families::skip);
      return true;
    }
    int const picture = curves_of(node).second;
    bool const is_curved =
        type_of(node) != Type::arc && picture >= 0 && target_.components()[picture].model.degree() > 1;
    bool const is_part = sets_.is_part() && is_explained;
    if (node.steps != plan_.target_steps && !(is_part ? is_match : is_last || is_curved)) return false;
    effort_left_ -= effort_of_system;
    auto const hypothesis = hypothesis_of(node, is_part);
    auto const outcome = solver_.solve(hypothesis, is_last || is_part ? plan_.families : Families::skip);
    if (is_last || is_part) {
      // Under a camera, other curves than those matched may help to cover a part.
      bool const is_open = !outcome.is_finite || hypothesis.hyperplanes.size() > hyperplanes_.size();
      bool const may_overlap =
          is_part && !sets_.is_whole() && search_.kind.is_camera() && count(source_.components()) > 1;
      is_decided_ = is_decided_ && outcome.is_decided && !(is_open && may_overlap);
      has_family_ = has_family_ || !outcome.is_finite;
    }
    // A part that can slide is found at the ends of its play, which need not be all the places that it has.
    if (is_part && has_family_ && !sets_.is_whole() && !search_.found.orbits.empty()) is_decided_ = false;
    return outcome.is_finite;
  }

  /// With `matched_only`, the source is taken to be the curves that have been matched.
  [[nodiscard]] Hypothesis hypothesis_of(Node const& last, bool matched_only) const {
    Hypothesis hypothesis;
    std::vector<int> curves;
    std::vector<int> vertices;
    for (Node const* node = &last; node->parent >= 0; node = &nodes_[node->parent]) {
      if (node->conditions.dimension() < nodes_[node->parent].conditions.dimension()) {
        for (auto& incidence : incidences_of(*node)) hypothesis.incidences.push_back(std::move(incidence));
      }
      for (auto const& pair : vertices_of(*node)) {
        if (std::count(vertices.begin(), vertices.end(), pair.first) == 0) vertices.push_back(pair.first);
      }
      auto const pair = curves_of(*node);
      if (pair.first < 0) continue;
      curves.push_back(pair.first);
      if (target_.components()[pair.second].model.degree() > 1) hypothesis.curves.push_back(pair);
    }
    for (int const vertex : vertices) hypothesis.finite.push_back(source_.vertices()[vertex].point);
    hypothesis.hyperplanes = matched_only ? source_.hyperplanes(curves) : hyperplanes_;
    return hypothesis;
  }

  Comparison const& sets_;
  Arrangement const& source_;
  Arrangement const& target_;
  MatchingPlan plan_;
  Search& search_;
  HypothesisSolver solver_;
  Vectors hyperplanes_;
  long effort_left_;
  std::deque<Node> nodes_;
  /// Minus the departures, the steps taken, minus the node, and whether its next match departs.
  std::priority_queue<std::tuple<int, int, int, bool>> waiting_;
  bool is_decided_ = true;
  bool has_family_ = false;
};

}  // namespace curveproj::detail
