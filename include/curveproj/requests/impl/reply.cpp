#include "curveproj/requests/reply.hpp"
#include "curveproj/printing/print.hpp"

#include <array>
#include <new>
#include <nlohmann/json.hpp>
#include <span>
#include <vector>

#include "curveproj/model/proper.hpp"
#include "curveproj/printing/detail/notation.hpp"
#include "curveproj/requests/detail/explanation.hpp"
#include "curveproj/requests/detail/motion.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

using detail::printing::Notation;
using detail::printing::plain;
using nlohmann::ordered_json;

char const* name_of(Answer answer) {
  return answer == Answer::yes ? "yes" : answer == Answer::no ? "no" : "undecided";
}

bool is_central(Question const& question) {
  return question.kind == decltype(question.kind)(CameraKind::central);
}

/// Every number that is printed of a solution. They share one generator.
std::vector<Algebraic> numbers_of(Solution const& solution) {
  auto numbers = detail::flattened(solution.matrix);
  if (auto const& map = solution.reparametrisation) {
    for (auto const* part : {&map->numerator, &map->denominator})
      numbers.insert(numbers.end(), part->coefficients().begin(), part->coefficients().end());
  }
  if (solution.pose) numbers.push_back(solution.pose->scale);
  return numbers;
}

/// The reason for a no, with what may lie behind it.
std::string reason_of(Question const& question, Decision const& decision) {
  if (decision.answer != Answer::no || (!question.source.has_decimals && !question.target.has_decimals))
    return decision.reason;
  return decision.reason +
         "; decimals are read exactly, so rounding can cause this: --tolerance allows for it, and `fit` "
         "finds the nearest camera for measured curves";
}

char const* note_of(Question const& question, Decision const& decision) {
  if (decision.answer != Answer::yes ||
      (!question.source.is_whole_bezier && !question.target.is_whole_bezier))
    return nullptr;
  return "this compares whole curves, which run on past the ends of a Bézier arc; for the arcs, give --arcs "
         "or an \"interval\"";
}

/// The names of the source and of the target, in a request and for a person.
std::array<char const*, 2> fields_of(Question const& question) {
  return question.is_projection() ? std::array{"object", "image"} : std::array{"from", "to"};
}
std::array<std::string, 2> names_of(Question const& question) {
  if (question.is_projection()) return {"the object", "the image"};
  return {"the first curve", "the second"};
}

ordered_json entries_json(std::span<Algebraic const> values, Algebraic const& divisor = 1) {
  ordered_json list = ordered_json::array();
  std::string const below = ")/(" + plain.entry(divisor) + ')';
  for (auto const& x : values) list.push_back(divisor == 1 ? plain.entry(x) : '(' + plain.entry(x) + below);
  return list;
}

ordered_json rows_json(Matrix<Algebraic> const& matrix, Algebraic const& divisor = 1) {
  ordered_json rows;
  for (auto const& row : matrix.rows()) rows.push_back(entries_json(row, divisor));
  return rows;
}

/// Three quotients in decimals. As entries of one matrix, their parts are scaled into the range of a double.
std::string about(std::span<Algebraic const> values, Algebraic const& divisor) {
  using detail::printing::decimal;
  auto const row =
      Camera{{values[0], values[1], values[2], divisor}, {0, 0, 0, 0}, {0, 0, 0, 0}}.to_complex()[0];
  return "about (" + decimal(row[0] / row[3]) + ", " + decimal(row[1] / row[3]) + ", " +
         decimal(row[2] / row[3]) + ')';
}

ordered_json solution_json(Question const& question, Solution const& solution) {
  ordered_json reply;
  reply["matrix"] = rows_json(solution.matrix);
  for (auto const& x : numbers_of(solution)) {
    if (!x.is_rational() && !reply.contains("root")) reply["root"] = generator_json(x.generator());
  }
  if (auto const& point = solution.viewpoint)
    reply[is_central(question) ? "center" : "direction"] = entries_json(*point, solution.viewpoint_divisor);
  if (auto const& pose = solution.pose) {
    reply["rotation"] = rows_json(pose->rotation, solution.pose_divisor);
    reply["translation"] = entries_json(pose->translation, solution.pose_divisor);
    if (!is_central(question)) reply["scale"] = plain.entry(pose->scale);
  }
  if (auto const motion = describe_motion(solution.matrix); !motion.empty()) reply["description"] = motion;
  if (solution.reparametrisation) reply["reparametrisation"] = plain(*solution.reparametrisation);
  auto const end = [](std::optional<Algebraic> const& x, char const* missing) {
    return x ? to_string(*x) : missing;
  };
  for (auto const& [member, lower, upper] : solution.part)
    reply["part"].push_back(
        {{"curve", member}, {"interval", ordered_json::array({end(lower, "-inf"), end(upper, "inf")})}});
  return reply;
}

/// A label, and a value whose further lines stand under its first.
std::string labelled(std::string label, std::string const& value) {
  constexpr std::size_t indent = 11;
  label.resize(indent, ' ');
  for (char const c : value) label.append(1, c).append(c == '\n' ? indent : 0, ' ');
  return label + '\n';
}

std::string solution_text(Question const& question, Solution const& solution, Notation notation) {
  std::string out =
      labelled(question.is_projection() ? "camera" : "map",
               notation.with_generator(notation.matrix(solution.matrix), numbers_of(solution), '\n'));
  if (auto const motion = describe_motion(solution.matrix); !motion.empty())
    out += labelled("that is", motion);
  if (auto const& point = solution.viewpoint) {
    char const* const label = is_central(question) ? "centre" : "direction";
    bool const is_exact = solution.viewpoint_divisor == 1;
    if (is_exact) out += labelled(label, notation.point(*point));
    if (!is_exact || detail::field_of(std::vector(point->begin(), point->end())))
      out += labelled(is_exact ? "" : label, about(*point, solution.viewpoint_divisor));
  }
  if (auto const& pose = solution.pose) {
    auto const& divisor = solution.pose_divisor;
    // Past this length of a row, fractions and radicals no longer show their size at a glance.
    constexpr std::size_t short_row = 40;
    std::string const rotation = divisor == 1 ? notation.matrix(pose->rotation) : "";
    std::string const translation = divisor == 1 ? notation.point(pose->translation) : "";
    bool const is_long = divisor != 1 || rotation.size() > 3 * short_row || translation.size() > short_row ||
                         detail::field_of(detail::flattened(pose->rotation));
    if (divisor == 1) out += labelled("R", rotation);
    for (int i = 0; is_long && i < 3; ++i)
      out += labelled(i == 0 && divisor != 1 ? "R" : "", about(pose->rotation.rows()[i], divisor));
    if (divisor == 1) out += labelled("t", translation);
    if (is_long) out += labelled(divisor != 1 ? "t" : "", about(pose->translation, divisor));
    if (pose->scale != 1) out += labelled("scale", notation.entry(pose->scale));
  }
  if (auto const& map = solution.reparametrisation) {
    auto const [source, target] = names_of(question);
    out += labelled("parameter", "t = " + notation(*map) + "   (s on " + source + ", t on " + target + ')');
  }
  auto const end = [&](std::optional<Algebraic> const& x, char const* missing) {
    return !x ? missing : notation.latex ? to_latex(*x) : to_string(*x);
  };
  for (auto const& range : solution.part) {
    bool const is_first = &range == solution.part.data();
    out += labelled(is_first ? "part" : "", "curve " + std::to_string(range.member) + ", from " +
                                                end(range.lower, "-inf") + " to " + end(range.upper, "inf"));
  }
  return out;
}

/// The target as the reparametrisation refers to it; empty if that is how it was given.
std::string proper_target(Question const& question, Decision const& decision, Notation notation) {
  if (decision.answer != Answer::yes || !decision.solutions[0].reparametrisation) return {};
  auto const text = [&](auto const& target) {
    auto const simplest = proper(target);
    return simplest == target ? std::string() : notation(simplest, "t");
  };
  auto const* const plane = std::get_if<PlaneCurve>(&question.target.figure);
  return plane != nullptr ? text(*plane) : text(std::get<SpaceCurve>(question.target.figure));
}

}  // namespace

ordered_json reply_to(Question const& question, Decision const& decision) {
  ordered_json reply;
  reply["answer"] = name_of(decision.answer);
  if (decision.answer != Answer::yes) reply["reason"] = reason_of(question, decision);
  if (decision.answer == Answer::no) reply["proved"] = decision.proved;
  if (decision.answer == Answer::yes) reply.update(solution_json(question, decision.solutions[0]));
  if (auto const text = proper_target(question, decision, plain); !text.empty())
    reply["proper_target"] = text;
  for (std::size_t i = 0; i < 2; ++i) {
    if (auto const& text = (i == 0 ? question.source : question.target).substitution; !text.empty())
      reply["substitution"][fields_of(question)[i]] = text;
  }
  if (char const* const note = note_of(question, decision)) reply["note"] = note;
  if (!decision.steps.empty()) reply["steps"] = steps_json(decision.steps);
  if (!question.all || decision.answer != Answer::yes) return reply;
  reply["infinite"] = decision.infinite;
  if (auto const& locus = decision.centers) {
    auto& entry = reply[is_central(question) ? "centers" : "directions"] = {
        {"dimension", locus->dimension}, {"equations", ordered_json::array()}};
    for (auto const& f : locus->equations) entry["equations"].push_back(plain(f, "xyz"));
  }
  for (auto const& solution : decision.solutions)
    reply["solutions"].push_back(solution_json(question, solution));
  return reply;
}

ordered_json reply_to(SignatureReport const& report) {
  ordered_json reply;
  reply["answer"] = "signature";
  reply["class"] = report.curve_class;
  if (!report.substitution.empty()) reply["substitution"]["curve"] = report.substitution;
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

std::string headline(Question const& question, Decision const& decision) {
  std::string const answer = name_of(decision.answer) + std::string(": ");
  if (decision.answer != Answer::yes) return answer + reason_of(question, decision);
  std::string const& kind = decision.kind;
  std::string const kinds = kind.ends_with('y') ? kind.substr(0, kind.size() - 1) + "ies" : kind + 's';
  std::size_t const count = decision.solutions.size();
  if (!question.all)
    return answer + (kind.find_first_of("aeio") == 0 ? "there is an " : "there is a ") + kind;
  if (decision.infinite) return answer + "there are infinitely many " + kinds + ", and this is one";
  return answer + (count == 1 ? "there is exactly one " + kind
                              : "there are exactly " + std::to_string(count) + ' ' + kinds);
}

std::string text_of(Question const& question, Decision const& decision, bool latex) {
  std::string out = steps_text(decision.steps, latex) + headline(question, decision) + '\n';
  if (decision.answer == Answer::no)
    out += decision.proved ? "This is proved.\n"
                           : "This rests on random draws, with a negligible chance of error.\n";
  for (auto const& solution : decision.solutions)
    out += (&solution == decision.solutions.data() ? "" : "\n") +
           solution_text(question, solution, Notation(latex));
  if (auto const& locus = decision.centers) {
    std::string text = "dimension " + std::to_string(locus->dimension) +
                       (locus->equations.empty() ? ": almost all" : ", where");
    for (auto const& f : locus->equations) text += '\n' + Notation(latex)(f, "xyz") + " = 0";
    out += labelled(is_central(question) ? "centres" : "directions", text);
  }
  if (auto const text = proper_target(question, decision, Notation(latex)); !text.empty())
    out += labelled("", "t runs once along " + text);
  for (std::size_t i = 0; i < 2; ++i) {
    if (auto const& text = (i == 0 ? question.source : question.target).substitution; !text.empty())
      out += labelled("", "the parameter on " + names_of(question)[i] + " is " + text);
  }
  if (char const* const note = note_of(question, decision)) out += labelled("note", note);
  return out;
}

std::string text_of(SignatureReport const& report, bool latex) {
  Notation const notation(latex);
  std::string out = labelled("class", report.curve_class) +
                    labelled("K", notation(report.k, report.variables)) +
                    labelled("T", notation(report.t, report.variables));
  if (!report.substitution.empty()) out += labelled("", "t stands for " + report.substitution);
  for (auto const& equation : report.equations)
    out += labelled("equation", notation(equation, "KT") + " = 0");
  return out;
}

std::string text_of(Solution const& solution, bool latex) {
  Notation const notation(latex);
  return notation.with_generator(notation.matrix(solution.matrix), detail::flattened(solution.matrix), '\n');
}

std::vector<std::string> latex_lines(SignatureReport const& report) {
  Notation const latex(true);
  std::vector lines{"K = " + latex(report.k, report.variables), "T = " + latex(report.t, report.variables)};
  for (auto const& equation : report.equations) lines.push_back(latex(equation, "KT") + " = 0");
  return lines;
}

}  // namespace curveproj::requests
