#pragma once

// CSS's cascade, for the properties that decide whether and where an element is drawn.

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/readers/detail/svg_attributes.hpp"

namespace curveproj::detail::readers::svg {

/// Values by their properties, both in lower case.
using Properties = std::map<std::string, std::string>;

class Styles {
 public:
  /// `media` is the condition on the whole sheet. False if a part that is left out could hide or move things.
  bool add_sheet(std::string_view sheet, std::string_view media) {
    complete_ = true;
    std::string const plain = without_comments(sheet);
    if (is_for_screens(media)) add_rules(plain, 0);
    return complete_;
  }

  /// What the sheets and the element's own `style` give it.
  [[nodiscard]] Properties of(pugi::xml_node node) {
    std::map<std::string, Weight> weights;
    Properties properties;
    auto const apply = [&](std::vector<Declaration> const& declarations, Weight weight) {
      for (Declaration const& declaration : declarations) {
        weight[0] = declaration.important ? 1 : 0;
        if (weight < weights[declaration.property]) continue;  // Among equals, the later one wins.
        weights[declaration.property] = weight;
        properties[declaration.property] = declaration.value;
      }
    };
    for (Rule const& rule : rules_)
      if (matches(rule.steps, rule.steps.size() - 1, node)) apply(blocks_[rule.block], rule.weight);
    apply(declarations_in(without_comments(node.attribute("style").value())), {0, 1});
    return properties;
  }

 private:
  /// Whether it is important, whether it is the element's own, and its selector's ids, classes and names.
  using Weight = std::array<int, 5>;

  struct Declaration {
    std::string property;
    std::string value;
    bool important;
  };

  /// What one element must be.
  struct Step {
    std::vector<std::string> tests{};  ///< Such as "path", ".a" and "#b"
    bool is_child = false;             ///< Of the step before, and not just somewhere below it
  };

  struct Rule {
    std::vector<Step> steps;
    Weight weight;
    std::size_t block;
  };

  static constexpr std::size_t most_steps = 16;
  static constexpr std::size_t most_tests = 200'000'000;  // A few seconds

  static std::string without_comments(std::string_view text) {
    std::string plain;
    for (std::size_t start = text.find("/*"); start != std::string_view::npos; start = text.find("/*")) {
      plain += text.substr(0, start);
      text.remove_prefix(std::min(text.find("*/", start + 2), text.size() - 2) + 2);
    }
    return plain += text;
  }

  static std::vector<Declaration> declarations_in(std::string_view block) {
    std::vector<Declaration> found;
    while (!block.empty()) {
      std::string_view rest = take_until(block, ';');
      std::string const property = table::lowered(take_until(rest, ':'));
      if (!table::among(property, {"display",
                                   "visibility",
                                   "clip-path",
                                   "mask",
                                   "transform",
                                   "transform-origin",
                                   "transform-box",
                                   "translate",
                                   "rotate",
                                   "scale",
                                   "d",
                                   "r",
                                   "rx",
                                   "ry",
                                   "cx",
                                   "cy",
                                   "x",
                                   "y",
                                   "width",
                                   "height"}))
        continue;
      std::string const value = table::lowered(take_until(rest, '!').substr(0, 32));
      found.push_back({property, value, !rest.empty()});
    }
    return found;
  }

  /// A query on a feature, such as the screen's width, has no answer here.
  bool is_for_screens(std::string_view queries) {
    if (trim(queries).empty()) return true;
    while (!queries.empty()) {
      std::string const query = table::lowered(take_until(queries, ','));
      if (table::among(query, {"all", "screen", "only screen", "not print"})) return true;
      if (contains(query, "(") && !contains(query, "print")) complete_ = false;
    }
    return false;
  }

  void add_rules(std::string_view rest, int depth) {
    while (!(rest = trim(rest)).empty()) {
      checkpoint();
      std::size_t const open = std::min(rest.find_first_of(rest[0] == '@' ? "{;" : "{"), rest.size());
      std::string_view const head = rest.substr(0, open);
      std::size_t end = open;
      for (int level = 0; end < rest.size(); ++end)
        if ((level += rest[end] == '{' ? 1 : rest[end] == '}' ? -1 : 0) == 0) break;
      std::string_view const body = end > open ? rest.substr(open + 1, end - open - 1) : "";
      rest.remove_prefix(std::min(end + 1, rest.size()));
      if (head.starts_with("@media") && depth < 8) {
        if (is_for_screens(head.substr(6))) add_rules(body, depth + 1);
      } else if (head.starts_with('@') || contains(body, "{")) {
        complete_ = complete_ && (head.starts_with("@font") || head.starts_with("@charset") ||
                                  head.starts_with("@namespace"));
      } else if (auto declarations = declarations_in(body); !declarations.empty()) {
        blocks_.push_back(std::move(declarations));
        for (std::string_view list = head; !list.empty();) add_rule(take_until(list, ','));
      }
    }
  }

  void add_rule(std::string_view selector) {
    Rule rule{{}, {}, blocks_.size() - 1};
    bool const plain = selector.find_first_of(":[+~|\\") == std::string_view::npos;
    while (plain && !selector.empty()) {
      std::size_t const gap = std::min(selector.find_first_not_of(" \t\n>"), selector.size());
      if (gap > 0 || rule.steps.empty()) rule.steps.push_back({{}, contains(selector.substr(0, gap), ">")});
      selector.remove_prefix(gap);
      std::string_view const test = selector.substr(0, selector.find_first_of(" \t\n>.#", 1));
      selector.remove_prefix(test.size());
      if (test.empty() || test == "*") continue;
      rule.steps.back().tests.emplace_back(test);
      ++rule.weight[test[0] == '#' ? 2 : test[0] == '.' ? 3 : 4];
    }
    if (rule.steps.empty() || rule.steps.size() > most_steps) {
      complete_ = false;
    } else {
      rules_.push_back(std::move(rule));
    }
  }

  bool passes(pugi::xml_node node, std::string_view test) {
    std::string_view const name = node.name();
    if (test[0] == '#') return test.substr(1) == node.attribute("id").value();
    if (test[0] != '.') return name.substr(name.find(':') + 1) == test;
    for (std::string_view classes = node.attribute("class").value(); !classes.empty(); count_test())
      if (take_until(classes, ' ') == test.substr(1)) return true;
    return false;
  }

  bool matches(std::vector<Step> const& steps, std::size_t last, pugi::xml_node node) {
    count_test();
    auto const& tests = steps[last].tests;
    if (!std::all_of(tests.begin(), tests.end(), [&](auto const& test) { return passes(node, test); }))
      return false;
    if (last == 0) return true;
    for (node = node.parent(); node.type() == pugi::node_element; node = node.parent()) {
      if (matches(steps, last - 1, node)) return true;
      if (steps[last].is_child) break;
    }
    return false;
  }

  void count_test() {
    if (++tests_ % 4096 == 0) checkpoint();
    if (tests_ > most_tests)
      throw LimitError("the style sheets are too intricate; save the drawing as plain SVG");
  }

  std::vector<std::vector<Declaration>> blocks_;
  std::vector<Rule> rules_;  // In the order of the sheets
  std::size_t tests_ = 0;
  bool complete_ = true;
};

}  // namespace curveproj::detail::readers::svg
