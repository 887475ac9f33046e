#pragma once

// A set of curves in a form that depends on its points alone: the algebraic curves on which it lies, the
// intervals of a proper parameter that it covers on each, and the ends of those.

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/completion.hpp"
#include "curveproj/decision/detail/verification.hpp"
#include "curveproj/figures/detail/intervals.hpp"
#include "curveproj/figures/detail/pieces.hpp"

namespace curveproj::detail {

/// A prime at which a field has a root. What differs modulo it differs; what agrees is checked exactly.
class Reduction {
 public:
  Reduction(FieldPointer const& field, Rng& rng) : seed_(rng.word()) {
    for (std::size_t index = 0;; ++index) try {
        checkpoint();
        OddModulusScope const scope(prime_ = rng.prime(index));
        root_ = any_root(field, rng);
        return;
      } catch (UnluckyPrime const&) {
        continue;
      }
  }

  [[nodiscard]] std::uint64_t prime() const { return prime_; }

  /// With the prime in force.
  [[nodiscard]] std::vector<Modular> operator()(std::vector<Algebraic> const& values) const {
    return at_root(values, root_);
  }

  /// A number for a homogeneous point.
  [[nodiscard]] std::uint64_t key(std::vector<Algebraic> const& point) const {
    OddModulusScope const scope(prime_);
    Rng rng(seed_);
    auto const values = random_matrix(2, count(point), rng) * (*this)(point);
    return (values[0] / values[1]).value();
  }

  /// A number for the curve of some forms: the quotient of two values of its Chow form, which no change of
  /// parameter alters. None unless the forms are plainly coprime and proper.
  [[nodiscard]] std::optional<std::uint64_t> key(Forms const& forms) const {
    if (degree_of(forms) < 1) return std::nullopt;
    OddModulusScope const scope(prime_);
    Rng rng(seed_);
    auto const image = at_root(forms, root_);
    auto const sections = transformed(random_matrix(4, count(forms), rng), image);
    if (common_factor(through(image, point_at(image, rng.element()))).degree() != 1) return std::nullopt;
    Modular const second = resultant(sections[2], sections[3]);
    return second.is_zero() ? std::nullopt
                            : std::optional((resultant(sections[0], sections[1]) / second).value());
  }

 private:
  std::uint64_t seed_;
  std::uint64_t prime_ = 0;
  Modular root_;
};

/// One algebraic curve of a set.
struct Component {
  Model model;
  std::vector<RationalMultivariate> equations{};  ///< As they were given, if it is implicit
  Intervals intervals{};
  bool is_whole = false;       ///< It was given without ends
  bool has_loop = false;       ///< It was given as a loop, which may stand for the whole curve
  std::vector<Forms> paths{};  ///< Over the half line. Together they trace the intervals
  std::vector<int> arcs{};     ///< One for each interval, or none if an end lies outside the set's field

  [[nodiscard]] Given given() const { return {model.given_forms(), {}, equations}; }
  [[nodiscard]] bool has_ends() const { return !is_within({{-1, 1}}, intervals); }

  /// The intervals, with the two that meet at infinity as one whose ends descend.
  [[nodiscard]] Intervals joined() const {
    if (count(intervals) < 2 || compare(intervals[0].lower, -1) != 0 ||
        compare(intervals.back().upper, 1) != 0)
      return intervals;
    Intervals result(intervals.begin() + 1, intervals.end());
    result.back().upper = intervals[0].upper;
    return result;
  }

  /// One of those over the half line, in a field that grows to hold its ends.
  [[nodiscard]] Forms path_over(Ends const& interval, RealField& field) const {
    if (interval.lower.is_zero() && interval.upper == 1) return model.given_forms();
    auto const ends = field(std::vector{interval.lower, interval.upper});
    auto const forms = in_field(field, model.given_forms());
    auto const from = point_of(field(ends[0]));
    auto const to = point_of(field(ends[1]));
    int const sign = compare(ends[1], ends[0]);
    return primitive(composed(forms, linear(from[0], sign * to[0]), linear(from[1], sign * to[1])));
  }
};

/// Whether a matrix of the kind takes one whole curve onto another.
inline bool takes_onto(Candidate const& candidate, Component const& from, Component const& to,
                       MatrixKind const& kind, Rng& rng) {
  if (to.model.degree() > from.model.degree()) return false;
  Problem const problem(from.given(), to.given(), {.limits = {.field_degree = 1 << 15}});
  return Verifier<Inputs::any>(problem, from.model, to.model, kind, rng).on_curves(candidate).has_value();
}

class Arrangement {
 public:
  /// An arc that no other on its curve continues.
  struct Arc {
    int component;
    Forms forms;
    std::array<int, 2> ends;  ///< Among the vertices
  };
  struct Vertex {
    std::vector<Algebraic> point;
    std::vector<int> arcs{};  ///< Once for each end
  };
  /// Some forms without their common factor, and the component on which they lie: -1 if none, or if they are
  /// a point.
  struct Location {
    Forms coprime;
    int component = -1;
  };

  /// All the forms lie in `field`. `name` is for messages.
  Arrangement(Pieces const& pieces, FieldPointer field, std::string const& name, Field numbers, Rng& rng)
      : field_(std::move(field)), reduction_(field_, rng), size_(pieces.size), rng_(rng) {
    Vectors points;
    for (auto const& piece : pieces.parametrised) add(piece, points);
    for (auto const& equations : pieces.implicit)
      add({Model::of_equations(equations, name, numbers, rng), equations, {{-1, 1}}, true});
    for (int i = 0; i < count(components_); ++i) find_arcs(i);
    if (components_.empty() ||
        !std::all_of(points.begin(), points.end(), [&](auto const& p) { return contains(p); }))
      throw InputError(name + " has a span that is a single point, and lies on none of its curves");
  }

  [[nodiscard]] std::vector<Component> const& components() const { return components_; }
  [[nodiscard]] std::vector<Arc> const& arcs() const { return arcs_; }
  [[nodiscard]] std::vector<Vertex> const& vertices() const { return vertices_; }
  [[nodiscard]] Reduction const& reduction() const { return reduction_; }

  /// The sum of those of the components.
  [[nodiscard]] int degree() const {
    int sum = 0;
    for (auto const& component : components_) sum += component.model.degree();
    return sum;
  }

  /// A basis of the hyperplanes that hold some of the components; by default all.
  [[nodiscard]] Vectors hyperplanes(std::vector<int> const& some = {}) const {
    Echelon<Algebraic> span(size_);
    for (int i = 0; i < (some.empty() ? count(components_) : count(some)) && span.rank() < size_; ++i) {
      for (auto& point : spanning_points(some.empty() ? i : some[i])) span.add(std::move(point));
    }
    return kernel(Matrix<Algebraic>(span.rows()));
  }

  /// As many points as span what a component does.
  [[nodiscard]] Vectors spanning_points(int component) const {
    auto const& model = components_[component].model;
    if (model.is_parametrised() && model.degree() < size_)
      return coefficient_matrix(model.given_forms()).transposed().rows();
    auto const planes = model.hyperplanes();
    return planes.empty() ? Matrix<Algebraic>::identity(size_).rows() : kernel(Matrix<Algebraic>(planes));
  }

  /// The component is only the likely one, until `path_on` has been called.
  [[nodiscard]] Location locate(Forms forms) const {
    auto const key = simplify(forms, nullptr);
    auto const known = key ? by_key_.find(*key) : by_key_.end();
    return {std::move(forms), known == by_key_.end() ? -1 : known->second};
  }

  /// The component's parameter along the forms.
  [[nodiscard]] Forms path_on(Location const& place) const {
    auto const map = reparametrisation(place.coprime, components_[place.component].model.given_forms(), rng_);
    if (!map) throw UnluckyChoice();
    return {map->numerator, map->denominator};
  }

  /// What the forms cover of their component over the half line.
  [[nodiscard]] Intervals covered_by(Location const& place) const {
    auto const& component = components_[place.component];
    if (count(component.arcs) == 1) {
      auto const& own = component.paths[0];
      if (is_rescaled(place.coprime, own) || is_rescaled(reversed(place.coprime), own))
        return component.intervals;
    }
    return intervals_of(path_on(place));
  }

  /// For a homogeneous point, not zero.
  [[nodiscard]] bool contains(std::vector<Algebraic> const& point) const {
    auto const vertex = vertex_by_key_.find(reduction_.key(point));
    if (vertex != vertex_by_key_.end() &&
        rank(Matrix<Algebraic>{point, vertices_[vertex->second].point}) == 1)
      return true;
    return std::any_of(components_.begin(), components_.end(), [&](Component const& component) {
      auto const vanishes = [&](RationalMultivariate const& f) {
        return homogenised(f, size_ - 1).at(point).is_zero();
      };
      auto const passes = [&](Forms const& path) {
        auto const vanishing = through(path, point);
        auto const fibre = common_factor(vanishing);
        return degree_of(vanishing) < degree_of(path) || has_root_on_half_line(fibre, fibre.degree());
      };
      return component.equations.empty()
                 ? std::any_of(component.paths.begin(), component.paths.end(), passes)
                 : std::all_of(component.equations.begin(), component.equations.end(), vanishes);
    });
  }

 private:
  /// Whether f(u) = c g(a u) with a positive a, as far as the first two coefficients of the weights show.
  static bool is_rescaled(Forms const& f, Forms const& g) {
    int const degree = degree_of(g);
    if (degree_of(f) != degree || f.back()[0].is_zero() || g.back()[1].is_zero()) return false;
    Algebraic factor = f.back()[0] / g.back()[0];
    Algebraic const a = f.back()[1] / (g.back()[1] * factor);
    for (int k = 0; k <= degree; ++k, factor = factor * a) {
      for (int i = 0; i < count(f); ++i) {
        if (f[i][k] != factor * g[i][k]) return false;
      }
    }
    return a.sign() > 0;
  }

  /// Takes out the common factor, and returns the curve's key unless a point is left. `once` gets proper
  /// forms.
  std::optional<std::uint64_t> simplify(Forms& forms, Forms* once) const {
    checkpoint();
    auto key = reduction_.key(forms);
    if (!key) forms = without_common_factor(std::move(forms));
    if (degree_of(forms) == 0) return std::nullopt;
    Forms simplest = key ? Forms() : proper(forms);
    if (!key && !(key = reduction_.key(simplest))) throw UnluckyChoice();
    if (once != nullptr) *once = simplest.empty() ? forms : std::move(simplest);
    return key;
  }

  void add(Piece const& piece, Vectors& points) {
    Location place{piece.forms};
    Forms once;
    auto const key = simplify(place.coprime, &once);
    if (!key) return points.push_back(point_at(place.coprime, Algebraic(0)));
    auto const [known, is_new] = by_key_.try_emplace(*key, count(components_));
    if (is_new) components_.push_back({Model(once)});
    auto& component = components_[place.component = known->second];
    component.is_whole = component.is_whole || piece.of == Piece::Of::whole_curve;
    component.has_loop = component.has_loop || piece.of == Piece::Of::loop;
    bool const is_own = is_new && degree_of(once) == degree_of(place.coprime);
    for (auto& interval : is_own ? Intervals{{0, 1}} : intervals_of(path_on(place)))
      component.intervals.push_back(std::move(interval));
    component.paths.push_back(std::move(place.coprime));
  }

  void add(Component implicit) {
    auto const kind = kind_of(Group::projective, size_ - 1);
    for (auto& known : components_) {
      if (known.model.degree() != implicit.model.degree() ||
          !takes_onto({Matrix<Algebraic>::identity(size_), generator_of(field_)}, known, implicit, kind,
                      rng_))
        continue;
      known.is_whole = true;
      return;
    }
    components_.push_back(std::move(implicit));
  }

  void find_arcs(int index) {
    auto& component = components_[index];
    component.intervals = component.is_whole ? Intervals{{-1, 1}} : merged(std::move(component.intervals));
    if (auto const& forms = component.model.given_forms(); component.is_whole && !forms.empty())
      component.paths = {forms, composed(forms, linear<Algebraic>(0, -1), Polynomial<Algebraic>(1))};
    auto const intervals = component.joined();
    auto const is_in_field = [&](Algebraic const& x) {
      return x.is_rational() || (field_ && same_field(*field_of(x), *field_));
    };
    if (!component.has_ends() || !std::all_of(intervals.begin(), intervals.end(), [&](Ends const& ends) {
          return is_in_field(ends.lower) && is_in_field(ends.upper);
        }))
      return;
    component.paths.clear();
    for (auto const& interval : intervals) {
      RealField field;
      auto const& path = component.paths.emplace_back(component.path_over(interval, field));
      Arc arc{index, path, {}};
      for (int const end : {0, 1}) {
        auto point = coefficients_at(path, end * degree_of(path));
        auto const [known, is_new] = vertex_by_key_.try_emplace(reduction_.key(point), count(vertices_));
        if (is_new) vertices_.push_back({std::move(point)});
        vertices_[arc.ends[end] = known->second].arcs.push_back(count(arcs_));
      }
      component.arcs.push_back(count(arcs_));
      arcs_.push_back(std::move(arc));
    }
  }

  FieldPointer field_;
  Reduction reduction_;
  int size_;
  Rng& rng_;
  std::vector<Component> components_;
  std::vector<Arc> arcs_;
  std::vector<Vertex> vertices_;
  std::map<std::uint64_t, int> by_key_;  // The parametrised components.
  std::map<std::uint64_t, int> vertex_by_key_;
};

}  // namespace curveproj::detail
