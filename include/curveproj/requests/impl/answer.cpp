#include "curveproj/requests/batch.hpp"

#include <array>
#include <chrono>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <variant>

#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/detail/fit_figures.hpp"
#include "curveproj/requests/operand.hpp"
#include "curveproj/requests/reply.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

Description described(nlohmann::json const& request, std::string const& name) {
  return {required_field(request, name), '"' + name + '"'};
}

}  // namespace

Options options_of(nlohmann::json const& request, Options defaults) {
  constexpr std::array<std::string_view, 2> fields{"real", "complex"};
  constexpr std::array<std::string_view, 2> methods{"automatic", "signature"};
  if (request.contains("field")) defaults.field = static_cast<Field>(choice_field(request, "field", fields));
  if (request.contains("method"))
    defaults.method = static_cast<Method>(choice_field(request, "method", methods));
  defaults.explain = flag_field(request, "explain");
  if (request.contains("reflections")) defaults.reflections = flag_field(request, "reflections");
  if (request.contains("time_limit")) {
    Rational const seconds =
        reading("\"time_limit\"", [&] { return exact_number(request["time_limit"], defaults.limits); });
    if (seconds.sign() <= 0) throw InputError("\"time_limit\" must be a positive number of seconds");
    defaults.time_limit =
        std::chrono::duration<double>(seconds > 1e9 ? 1e9 : mpq_get_d(seconds.backend().data()));
  }
  return defaults;
}

Group group_in(nlohmann::json const& request) {
  return static_cast<Group>(choice_field(request, "group", group_names));
}

std::variant<CameraKind, Group> kind_in(nlohmann::json const& request) {
  if (required_field(request, "task") != "project") return group_in(request);
  return static_cast<CameraKind>(choice_field(request, "camera", camera_names));
}

Question question_in(nlohmann::json const& request, Options& options) {
  bool const is_camera = required_field(request, "task") == "project";
  check_fields(
      request,
      is_camera
          ? " id task camera intrinsics object image field all part reflections method explain time_limit "
          : " id task group from to field all part reflections method explain time_limit ");
  auto const kind = kind_in(request);
  auto const source = described(request, is_camera ? "object" : "from");
  bool const part = flag_field(request, "part");
  auto question =
      question_of(source, described(request, is_camera ? "image" : "to"), kind, part, options.limits);
  question.part = part;
  question.all = flag_field(request, "all");
  if (request.contains("intrinsics"))
    options.intrinsics = intrinsics_of(described(request, "intrinsics"), options.limits);
  return question;
}

nlohmann::ordered_json answer_request(nlohmann::json const& request, Options const& defaults) {
  if (!request.is_object()) throw InputError("a request must be a JSON object");
  Options options = options_of(request, defaults);
  detail::Budget const budget(options.time_limit, options.stop_token);
  auto const& task = required_field(request, "task");
  bool const compares = task == "project" || task == "equivalent";
  if (task == "fit" || (compares && request.contains("tolerance")))
    return answer_fit(request, options.limits);
  if (compares) {
    auto const question = question_in(request, options);
    return reply_to(question, decide(question, options));
  }
  if (task == "signature") {
    check_fields(request, " id task group curve field equations method time_limit ");
    auto const group = group_in(request);
    return reply_to(report_signature(operand_of(described(request, "curve"), 2, false, options.limits), group,
                                     flag_field(request, "equations"), options));
  }
  throw InputError(R"("task" must be "project", "equivalent", "signature" or "fit")");
}

}  // namespace curveproj::requests
