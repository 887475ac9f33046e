#include <curveproj/requests.hpp>

bool works() {
  auto const reply = curveproj::requests::answer_line(
      R"json({"task": "project", "camera": "central", "object": "(s^3, s^2, s)", "image": "y = x^2"})json",
      {});
  return nlohmann::json::parse(reply).at("answer") == "yes";
}
