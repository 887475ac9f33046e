#include "reply.hpp"

#include <algorithm>
#include <array>
#include <new>
#include <nlohmann/json.hpp>
#include <vector>

#include "curveproj/formula/notation.hpp"
#include "explanation.hpp"

namespace curveproj::cli {
namespace {

using detail::printing::Notation;
using detail::printing::plain;
using nlohmann::ordered_json;

std::vector<Camera> const& matrices(ProjectionResult const& result) { return result.cameras(); }
std::vector<PlaneMap> const& matrices(EquivalenceResult const& result) { return result.maps(); }

char const* name_of(Answer answer) {
  return answer == Answer::yes ? "yes" : answer == Answer::no ? "no" : "undecided";
}

std::array<Algebraic, 3> viewpoint(Camera const& camera, bool parallel) {
  return parallel ? camera.direction() : camera.center();
}

ordered_json entries_json(std::vector<Algebraic> const& values) {
  ordered_json list = ordered_json::array();
  for (auto const& x : values) list.push_back(plain.entry(x));
  return list;
}

ordered_json root_json(Algebraic const& a) {
  ordered_json root;
  root["polynomial"] = plain(detail::convert<Rational>(a.generator_polynomial()), "a");
  if (auto const interval = a.generator_interval())
    root["interval"] = ordered_json::array({plain(interval->lower), plain(interval->upper)});
  root["value"] = detail::printing::decimal(a);
  return root;
}

template <std::size_t N>
ordered_json solution_json(Question<N> const& question, Result<N> const& result, std::size_t index) {
  auto const& map = matrices(result)[index];
  ordered_json solution;
  for (auto const& row : map.matrix().rows()) solution["matrix"].push_back(entries_json(row));
  if (!map.is_rational()) solution["root"] = root_json(map.generator());
  if constexpr (N == 3) {
    auto const point = viewpoint(map, question.affine);
    solution[question.affine ? "direction" : "center"] = entries_json({point.begin(), point.end()});
  }
  if (auto const& parameter = result.reparametrisation(index))
    solution["reparametrisation"] = plain(*parameter);
  return solution;
}

/// A label, and a value whose further lines stand under its first.
std::string labelled(std::string label, std::string const& value) {
  constexpr std::size_t indent = 11;
  label.resize(indent, ' ');
  for (char const c : value) label.append(1, c).append(c == '\n' ? indent : 0, ' ');
  return label + '\n';
}

template <std::size_t N>
std::string solution_text(Question<N> const& question, Result<N> const& result, std::size_t index,
                          Notation notation) {
  auto const& map = matrices(result)[index];
  std::string out = labelled(N == 3 ? "camera" : "map",
                             notation.with_generator(notation.matrix(map.matrix()), {map.generator()}, '\n'));
  if constexpr (N == 3) {
    auto const point = viewpoint(map, question.affine);
    out += labelled(question.affine ? "direction" : "centre", notation.point(point));
    if (!std::all_of(point.begin(), point.end(), [](auto const& x) { return x.is_rational(); })) {
      using detail::printing::decimal;
      out += labelled(
          "", "about (" + decimal(point[0]) + ", " + decimal(point[1]) + ", " + decimal(point[2]) + ')');
    }
  }
  if (auto const& parameter = result.reparametrisation(index))
    out += labelled("parameter", "t = " + notation(*parameter) +
                                     (N == 3 ? "   (s on the object, t on the image)"
                                             : "   (s on the first curve, t on the second)"));
  return out;
}

}  // namespace

template <std::size_t N>
ordered_json reply_to(Question<N> const& question, Decision<N> const& decision) {
  Result<N> const& result = decision.result;
  ordered_json reply;
  reply["answer"] = name_of(result.answer());
  if (!result.yes()) reply["reason"] = result.reason();
  if (result.no()) reply["proved"] = result.proved();
  if (!result.steps().empty()) reply["steps"] = steps_json(result.steps());
  if (!result.yes()) return reply;
  reply.update(solution_json(question, result, 0));
  if (decision.proper_target) reply["proper_target"] = plain(*decision.proper_target, "t");
  if (!question.all) return reply;
  reply["infinite"] = result.infinite();
  for (std::size_t i = 0; i < matrices(result).size(); ++i)
    reply["solutions"].push_back(solution_json(question, result, i));
  return reply;
}

ordered_json reply_to(SignatureReport const& report) {
  ordered_json reply;
  reply["answer"] = "signature";
  reply["class"] = report.curve_class;
  reply["K"] = plain(report.k, report.variables);
  reply["T"] = plain(report.t, report.variables);
  for (auto const& equation : report.equations) reply["equations"].push_back(plain(equation, "KT") + " = 0");
  return reply;
}

ordered_json reply_to(std::exception const& failure) {
  bool const interrupted = dynamic_cast<Interrupted const*>(&failure) != nullptr;
  ordered_json reply;
  reply["answer"] = interrupted ? "undecided" : "error";
  if (interrupted || dynamic_cast<InputError const*>(&failure) != nullptr) {
    reply["reason"] = failure.what();
  } else if (dynamic_cast<std::bad_alloc const*>(&failure) != nullptr) {
    reply["reason"] = "there is not enough memory";
  } else {
    reply["reason"] = std::string("internal error: ") + failure.what();
  }
  return reply;
}

std::string line_of(ordered_json const& reply) {
  return reply.dump(-1, ' ', false, ordered_json::error_handler_t::replace);
}

template <std::size_t N>
std::string headline(Question<N> const& question, Result<N> const& result) {
  std::string const answer = name_of(result.answer()) + std::string(": ");
  if (!result.yes()) return answer + result.reason();
  std::string const kind = N == 3 ? (question.affine ? "parallel camera" : "central camera")
                                  : (question.affine ? "affine map" : "projective map");
  std::size_t const count = matrices(result).size();
  if (!question.all) return answer + "there is " + (kind[0] == 'a' ? "an " : "a ") + kind;
  if (result.infinite()) return answer + "there are infinitely many " + kind + "s, and this is one";
  return answer + (count == 1 ? "there is exactly one " + kind
                              : "there are exactly " + std::to_string(count) + ' ' + kind + 's');
}

template <std::size_t N>
std::string text_of(Question<N> const& question, Decision<N> const& decision, bool latex) {
  Result<N> const& result = decision.result;
  std::string out = steps_text(result.steps(), latex) + headline(question, result) + '\n';
  if (result.no())
    out += result.proved() ? "This is proved.\n"
                           : "This rests on random draws, with a negligible chance of error.\n";
  for (std::size_t i = 0; i < matrices(result).size(); ++i)
    out += (i > 0 ? "\n" : "") + solution_text(question, result, i, Notation(latex));
  if (decision.proper_target)
    out += labelled("", "t runs once along " + Notation(latex)(*decision.proper_target, "t"));
  return out;
}

std::string text_of(SignatureReport const& report, bool latex) {
  Notation const notation(latex);
  std::string out = labelled("class", report.curve_class) +
                    labelled("K", notation(report.k, report.variables)) +
                    labelled("T", notation(report.t, report.variables));
  for (auto const& equation : report.equations)
    out += labelled("equation", notation(equation, "KT") + " = 0");
  return out;
}

template ordered_json reply_to(Question<2> const&, Decision<2> const&);
template ordered_json reply_to(Question<3> const&, Decision<3> const&);
template std::string headline(Question<2> const&, Result<2> const&);
template std::string headline(Question<3> const&, Result<3> const&);
template std::string text_of(Question<2> const&, Decision<2> const&, bool);
template std::string text_of(Question<3> const&, Decision<3> const&, bool);

}  // namespace curveproj::cli
