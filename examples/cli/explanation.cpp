#include "explanation.hpp"

#include <nlohmann/json.hpp>

namespace curveproj::cli {

nlohmann::ordered_json steps_json(std::vector<Step> const& steps) {
  auto list = nlohmann::ordered_json::array();
  for (auto const& step : steps) list.push_back({{"text", step.text}});
  return list;
}

std::string steps_text(std::vector<Step> const& steps, bool /*latex*/) {
  std::string out;
  for (auto const& step : steps) out += step.text + '\n';
  return out;
}

}  // namespace curveproj::cli
