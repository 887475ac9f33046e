#include "answer.hpp"

#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "fit_commands.hpp"
#include "reply.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

template <std::size_t N>
Figure<N> figure_field(nlohmann::json const& request, std::string const& name, Limits const& limits) {
  auto const& value = required_field(request, name);
  return reading('"' + name + '"', [&] { return figure_of<N>(value, limits); });
}

template <std::size_t N>
nlohmann::ordered_json answer_question(nlohmann::json const& request, bool affine, Options const& options) {
  auto source = figure_field<N>(request, N == 3 ? "object" : "from", options.limits);
  auto target = figure_field<2>(request, N == 3 ? "image" : "to", options.limits);
  Question<N> const question{std::move(source), std::move(target), affine, flag_field(request, "all")};
  return reply_to(question, decide(question, options));
}

}  // namespace

nlohmann::ordered_json answer_request(nlohmann::json const& request, Options const& defaults) {
  if (!request.is_object()) throw InputError("a request must be a JSON object");
  Options const options = options_of(request, defaults);
  detail::Budget const budget(options.time_limit, options.stop_token);
  auto const& task = required_field(request, "task");
  if (task == "project") {
    check_fields(request, " id task camera object image field all method explain time_limit ");
    return answer_question<3>(request, choice_field(request, "camera", "central", "parallel"), options);
  }
  if (task == "equivalent") {
    check_fields(request, " id task group from to field all method explain time_limit ");
    return answer_question<2>(request, choice_field(request, "group", "projective", "affine"), options);
  }
  if (task == "signature") {
    check_fields(request, " id task group curve field equations method time_limit ");
    Group const group =
        choice_field(request, "group", "projective", "affine") ? Group::affine : Group::projective;
    return reply_to(report_signature(curve_of(figure_field<2>(request, "curve", options.limits)), group,
                                     flag_field(request, "equations"), options));
  }
  if (task != "fit") throw InputError(R"("task" must be "project", "equivalent", "signature" or "fit")");
  return answer_fit_request(request, options);
}

}  // namespace curveproj::cli
