#pragma once

// How a formula is to be read: as equations or as coordinates, and in which variables.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/geometry/detail/coordinates.hpp"
#include "curveproj/parsing/detail/exact_values.hpp"
#include "curveproj/parsing/detail/outline.hpp"

namespace curveproj::detail::parsing {

/// The ends of an interval, as text.
struct EndTexts {
  std::string_view lower;
  std::string_view upper;
};

struct Plan {
  std::vector<Item> items{};  // Coordinates stand in the order of the axes.
  Names names{};              // With letters for equations
  std::optional<EndTexts> ends{};
  bool all_reals = false;    // In place of ends
  bool homogeneous = false;  // There is one more coordinate, which divides the others.
  bool is_guess = false;     // A bare expression, which is an equation only if it has two variables.
};

/// Finds the numbers that "a ≈ 1.32 is a root of a^3 - a - 1" and the like mean.
inline void find_roots(std::vector<Definition>& definitions, Arithmetic& math) {
  for (Definition& definition : definitions) {
    if (definition.polynomial.empty()) continue;
    Quotient const f = rational_value(math, {.parameter = definition.name}, definition.polynomial);
    Rational const near = rational_value(math, {}, definition.text).top.coefficient({});
    math.blame(definition.polynomial);
    if (f.bottom || f.top.degree() < 1) math.reject("expected a polynomial in " + cited(definition.name));
    check_field_degree(math, f.top.degree());
    // Roots lie in different fields, so each is measured by a rational that is very close to it.
    std::optional<Rational> least;
    for (Algebraic const& root : roots(univariate(f.top))) {
      Rational const distance = abs(approximation(root - near));
      if (least && *least <= distance) continue;
      least = distance;
      definition.root = root;
    }
    if (!least) math.reject(cited(definition.polynomial) + " has no real root");
  }
}

inline void check_count(std::vector<Item> const& items, std::size_t dimension, bool homogeneous,
                        std::string_view formula) {
  std::size_t const wanted = dimension + (homogeneous ? 1 : 0);
  if (items.size() == wanted) return;
  Item const& last = items[std::min(wanted, items.size() - 1)];
  fail(formula, items.size() > wanted ? last.left.value_or(last.right) : last.right.substr(last.right.size()),
       "expected the " + std::to_string(wanted) + (homogeneous ? " homogeneous" : "") +
           (dimension == 2 ? " coordinates of a plane curve, or an equation in x and y"
                           : " coordinates of a space curve, or equations in x, y and z") +
           ", but found " + std::to_string(items.size()) +
           (items.size() == 1 ? " coordinate" : " coordinates"));
}

class Planner {
 public:
  explicit Planner(Arithmetic& math) : math_(math), outline_(Outliner::of(math)) {
    find_roots(outline_.definitions, math);
    std::vector<std::string_view> parts;
    for (Item const& item : outline_.items) parts.push_back(item.right);
    for (Definition const& definition : outline_.definitions) {
      if (!definition.root) parts.push_back(definition.text);
    }
    free_ = free_names(math.formula(), parts, {.definitions = outline_.definitions});
  }

  /// 2 if the formula can be read as a plane curve.
  [[nodiscard]] std::size_t dimension() {
    std::size_t const size = outline_.items.size();
    if (outline_.homogeneous) return size > 3 ? 3 : 2;
    if (size != 2) return size > 2 ? 3 : 2;
    if (!outline_.items[0].left) return is_implicit(3) ? 3 : 2;
    bool const defines_x_and_y = axis(outline_.items[0]) + axis(outline_.items[1]) == 1;
    return defines_x_and_y && free_.size() == 1 && has_parameter(2) && !is_graph(3) ? 2 : 3;
  }

  /// `ends` are those given apart from the formula.
  [[nodiscard]] Plan plan(std::size_t dimension, std::optional<EndTexts> ends) && {
    auto const& interval = outline_.interval;
    if (interval && ends)
      fail(math_.formula(), *interval->left, "the formula has an interval, and a second is given beside it");
    if (interval) ends = {interval->right, interval->last};
    bool const all_reals = ends && ((interval && interval->right.empty()) || is_whole_line(*ends));
    if (all_reals) ends.reset();
    Plan plan{.names = {.definitions = outline_.definitions},
              .ends = ends,
              .all_reals = all_reals,
              .homogeneous = outline_.homogeneous};
    if (is_graph(dimension)) {
      outline_.items.push_back({interval->left, *interval->left});
    } else if (is_implicit(dimension)) {
      if (ends) throw InputError(interval_of_equations);
      plan.is_guess = !outline_.items[0].left && !outline_.is_zero_set;
      plan.items = std::move(outline_.items);
      plan.names.letters = outline_.letters;
      return plan;
    }
    check_count(outline_.items, dimension, plan.homogeneous, math_.formula());
    if (interval) declare(*interval->left);
    plan.items = outline_.items[0].left ? by_axis(dimension) : outline_.items;
    plan.names.parameter = !declared_.empty()                 ? declared_
                           : plan.homogeneous && is_free("t") ? "t"
                                                              : likeliest(free_);
    std::erase_if(
        free_, [&](FreeName const& name) { return name.text == plan.names.parameter || name.text == "I"; });
    if (plan.homogeneous) plan.names.partner = likeliest(free_);
    return plan;
  }

 private:
  [[nodiscard]] std::size_t axis(Item const& item) {
    return item.left ? axis_of(as_definition(*item.left, math_).name) : 3;
  }

  [[nodiscard]] bool is_whole_line(EndTexts ends) const {
    Lexer lower(math_.formula(), ends.lower);
    Lexer upper(math_.formula(), ends.upper);
    upper.skip(Kind::plus);
    return lower.skip(Kind::minus) && is_infinity(lower.take().text) && lower.at(Kind::end) &&
           is_infinity(upper.take().text) && upper.at(Kind::end);
  }

  [[nodiscard]] bool is_free(std::string_view text) const {
    return std::any_of(free_.begin(), free_.end(), [&](FreeName const& name) { return name.text == text; });
  }

  /// The number of names that are products of the first `dimension` coordinates.
  [[nodiscard]] std::size_t coordinate_names(std::size_t dimension) const {
    return static_cast<std::size_t>(std::count_if(free_.begin(), free_.end(), [&](FreeName const& name) {
      return folded(name.text).find_first_not_of("xyz", 0, dimension) == std::string::npos;
    }));
  }
  [[nodiscard]] bool has_parameter(std::size_t dimension) const {
    return coordinate_names(dimension) < free_.size();
  }

  /// As in "y = x^2, 0 <= x <= 1": the interval is of one coordinate, and the others are its functions.
  [[nodiscard]] bool is_graph(std::size_t dimension) {
    if (!outline_.interval || outline_.items.size() + 1 != dimension) return false;
    std::size_t const own = axis_of(*outline_.interval->left);
    return own < dimension &&
           std::all_of(outline_.items.begin(), outline_.items.end(),
                       [&](Item const& item) { return axis(item) < dimension && axis(item) != own; });
  }

  [[nodiscard]] bool is_implicit(std::size_t dimension) {
    auto const& items = outline_.items;
    if (outline_.homogeneous || outline_.is_zero_set) return !outline_.homogeneous;
    if (items[0].left) {
      bool const defines_axes =
          std::all_of(items.begin(), items.end(), [&](Item const& item) { return axis(item) < 3; });
      return items.size() == 1 || !has_parameter(dimension) ||
             (!defines_axes && dimension == 3 && items.size() != 3);
    }
    if (dimension == 2) return items.size() == 1 && (!has_parameter(3) || coordinate_names(3) > 1);
    // (x, y, x*y) is a surface, and not the line x = y = 0.
    auto const bare_axes =
        std::count_if(items.begin(), items.end(), [&](Item const& item) { return axis_of(item.right) < 3; });
    return items.size() > 1 && coordinate_names(3) > 1 && has_all_axes() &&
           (items.size() != 3 || bare_axes < 2);
  }

  [[nodiscard]] bool has_all_axes() const {
    std::string all;
    for (FreeName const& name : free_) all += folded(name.text);
    return all.find('x') != std::string::npos && all.find('y') != std::string::npos &&
           all.find('z') != std::string::npos;
  }

  void declare(std::string_view name) {
    math_.blame(name);
    if (is_reserved(name)) math_.reject(cited(name) + " cannot be the name of the parameter");
    for (Definition const& definition : outline_.definitions) {
      if (definition.name == name)
        math_.reject(cited(name) + " is the parameter, and so cannot have a value");
    }
    if (!declared_.empty() && name != declared_)
      math_.reject("expected the one parameter " + cited(declared_) + ", but found " + cited(name));
    declared_ = name;
  }

  /// "x = a, y = b" may come in any order.
  [[nodiscard]] std::vector<Item> by_axis(std::size_t dimension) {
    std::vector<Item> sorted(dimension);
    for (Item const& item : outline_.items) {
      std::size_t const index = axis(item);
      if (index >= dimension || sorted[index].left) {
        fail(math_.formula(), *item.left,
             std::string("expected each of ") + (dimension == 2 ? "x and y" : "x, y and z") +
                 " once on the left of a parametrisation, but found " + cited(*item.left));
      }
      if (auto const parameter = as_definition(*item.left, math_).inside; !parameter.empty())
        declare(parameter);
      sorted[index] = item;
    }
    return sorted;
  }

  Arithmetic& math_;
  Outline outline_;
  std::vector<FreeName> free_;  // On the right sides
  std::string_view declared_;   // The parameter, if a left side or the interval names it
};

/// The Cartesian coordinates from homogeneous ones.
template <Values V>
std::vector<typename V::Value> divided_by_last(V& values, std::vector<typename V::Value> coordinates) {
  auto const last = std::move(coordinates.back());
  coordinates.pop_back();
  for (auto& x : coordinates) x = values.quotient(std::move(x), last);
  return coordinates;
}

}  // namespace curveproj::detail::parsing
