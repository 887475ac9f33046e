#include "answer.hpp"

#include <nlohmann/json.hpp>
#include <string>
#include <variant>

#include "fit_commands.hpp"
#include "operand.hpp"
#include "reply.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

Description described(nlohmann::json const& request, std::string const& name) {
  return {required_field(request, name), '"' + name + '"'};
}

}  // namespace

Question question_in(nlohmann::json const& request, Options& options) {
  bool const is_camera = required_field(request, "task") == "project";
  check_fields(request, is_camera
                            ? " id task camera intrinsics object image field all method explain time_limit "
                            : " id task group from to field all method explain time_limit ");
  std::variant<CameraKind, Group> kind;
  if (is_camera) {
    kind = static_cast<CameraKind>(choice_field(request, "camera", camera_names));
  } else {
    kind = static_cast<Group>(choice_field(request, "group", group_names));
  }
  auto const source = described(request, is_camera ? "object" : "from");
  auto question =
      question_of(source, described(request, is_camera ? "image" : "to"), kind, false, options.limits);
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
  if (task == "project" || task == "equivalent") {
    auto const question = question_in(request, options);
    return reply_to(question, decide(question, options));
  }
  if (task == "signature") {
    check_fields(request, " id task group curve field equations method time_limit ");
    auto const group = static_cast<Group>(choice_field(request, "group", group_names));
    return reply_to(report_signature(operand_of(described(request, "curve"), 2, false, options.limits), group,
                                     flag_field(request, "equations"), options));
  }
  if (task != "fit") throw InputError(R"("task" must be "project", "equivalent", "signature" or "fit")");
  return answer_fit_request(request, options);
}

}  // namespace curveproj::cli
