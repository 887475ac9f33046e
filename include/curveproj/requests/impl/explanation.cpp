#include "curveproj/requests/detail/explanation.hpp"

#include <array>
#include <cstddef>
#include <nlohmann/json.hpp>

#include "curveproj/printing/detail/notation.hpp"

namespace curveproj::detail::messages {
namespace {

using detail::printing::Notation;
using detail::printing::plain;
using nlohmann::ordered_json;
using Numbers = std::vector<Algebraic>;

struct FamilyNames {
  char const* word;
  char const* symbol;
  char const* constants;
};

FamilyNames names_of(FamilyMember const& member) {
  constexpr std::array<FamilyNames, 4> names{{{"epsilon", "ε(c, s)", "c"},
                                              {"alpha", "α(s)", ""},
                                              {"beta", "β(b, s)", "b"},
                                              {"delta", "δ(a, s)", "(a1, a2)"}}};
  return names.at(static_cast<std::size_t>(member.family));
}

bool is_central(FamilyMember const& member) { return member.family == FamilyMember::Family::epsilon; }

template <std::size_t N>
Numbers listed(std::array<Algebraic, N> const& values) {
  return {values.begin(), values.end()};
}

std::vector<std::string> entries(Numbers const& values, Notation notation) {
  std::vector<std::string> parts;
  for (auto const& x : values) parts.push_back(notation.entry(x));
  return parts;
}

std::string tuple(std::vector<std::string> const& parts) {
  std::string text;
  for (auto const& part : parts) text.append(text.empty() ? "" : ", ").append(part);
  return parts.size() == 1 ? text : '(' + text + ')';
}

std::string formula(FamilyMember const& member, Notation notation) {
  auto const& forms = member.homogeneous;
  return tuple(
      {notation(Reparametrisation{forms[0], forms[2]}), notation(Reparametrisation{forms[1], forms[2]})});
}

/// The numbers of a step, as far as they tell its field.
Numbers numbers_of(Step const& step) {
  Numbers values = step.member ? step.member->constants : Numbers();
  if (!step.point) return values;
  values.insert(values.end(), {step.point->k, step.point->t});
  for (auto const& place : {std::optional(step.point->on_target), step.point->on_source}) {
    if (place)
      values.insert(values.end(),
                    {place->coordinates[0], place->coordinates[1], place->parameter.value_or(0)});
  }
  return values;
}

ordered_json member_json(FamilyMember const& member) {
  ordered_json json;
  json["family"] = names_of(member).word;
  json["constants"] = entries(member.constants, plain);
  json[is_central(member) ? "center" : "direction"] = entries(listed(member.center), plain);
  if (!member.homogeneous.empty()) json["curve"] = formula(member, plain);
  return json;
}

ordered_json place_json(CurvePoint const& place) {
  ordered_json json;
  json["point"] = entries(listed(place.coordinates), plain);
  if (place.parameter) json["parameter"] = plain.entry(*place.parameter);
  return json;
}

std::string place_text(CurvePoint const& place, char const* parameter, Notation notation) {
  return tuple(entries(listed(place.coordinates), notation)) +
         (place.parameter ? std::string(", at ") + parameter + " = " + notation.entry(*place.parameter) : "");
}

/// The lines under a step's sentence.
std::vector<std::string> details(Step const& step, bool has_camera, Notation notation) {
  std::vector<std::string> lines;
  if (auto const& member = step.member) {
    auto const names = names_of(*member);
    lines.push_back((is_central(*member) ? "centre " : "direction ") +
                    tuple(entries(listed(member->center), notation)));
    if (!member->constants.empty())
      lines.back() +=
          std::string(", so ") + names.constants + " = " + tuple(entries(member->constants, notation));
    if (!member->homogeneous.empty()) lines.push_back(names.symbol + (" = " + formula(*member, notation)));
  }
  if (auto const& point = step.point) {
    lines.push_back("K = " + notation.entry(point->k) + ", T = " + notation.entry(point->t));
    if (point->on_source)
      lines.push_back("at " + place_text(*point->on_source, "s", notation) +
                      (has_camera ? ", on the view" : ", on the first curve"));
    lines.push_back("at " + place_text(point->on_target, "t", notation) +
                    (!point->on_source ? ""
                     : has_camera      ? ", on the image"
                                       : ", on the second curve"));
  }
  if (!lines.empty()) lines.back() = notation.with_generator(lines.back(), numbers_of(step));
  return lines;
}

}  // namespace

ordered_json steps_json(std::vector<Step> const& steps) {
  auto list = ordered_json::array();
  for (auto const& step : steps) {
    ordered_json json;
    if (step.number > 0) json["step"] = step.number;
    json["text"] = step.text;
    if (step.curve_class) json["class"] = detail::name_of(*step.curve_class);
    if (step.member) json["member"] = member_json(*step.member);
    if (step.accepted) json["accepted"] = *step.accepted;
    if (auto const& point = step.point) {
      json["K"] = plain.entry(point->k);
      json["T"] = plain.entry(point->t);
      if (point->on_source) json["source"] = place_json(*point->on_source);
      json["target"] = place_json(point->on_target);
    }
    if (auto const a = detail::element(detail::field_of(numbers_of(step)), Polynomial<Rational>::variable());
        !a.is_rational())
      json["root"] = generator_json(a);
    list.push_back(std::move(json));
  }
  return list;
}

std::string steps_text(std::vector<Step> const& steps, bool latex) {
  std::string out;
  int last = 0;
  bool has_camera = false;
  std::vector<std::string> shown;
  for (auto const& step : steps) {
    std::string const indent(step.number > 0 ? 8 : 0, ' ');
    out += (step.number != last ? "Step " + std::to_string(step.number) + ". " : indent) + step.text + '\n';
    has_camera = has_camera || step.member;
    auto lines = details(step, has_camera, Notation(latex));
    if (lines != shown) {
      for (auto const& line : lines) out.append(indent).append("    ").append(line) += '\n';
    }
    shown = std::move(lines);
    last = step.number;
  }
  return steps.empty() ? out : out + '\n';
}

ordered_json generator_json(Algebraic const& a) {
  ordered_json root;
  root["polynomial"] = plain(detail::convert<Rational>(a.generator_polynomial()), "a");
  if (auto const interval = a.generator_interval())
    root["interval"] = ordered_json::array({plain(interval->lower), plain(interval->upper)});
  root["value"] = detail::printing::decimal(a);
  return root;
}

}  // namespace curveproj::detail::messages
