#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "../support/tool_run.hpp"
#include "curveproj/requests/batch.hpp"

namespace explanation_test {

using Catch::Contains;
using nlohmann::json;

TEST_CASE("--explain shows the paper's steps, the member, and where the signatures meet") {
  auto const out = curveproj::testing::run({"project", "(s^4, s^2, s)", "(t^4+t^3, t^2+t)", "--parallel",
                                            "--method", "signature", "--explain"})
                       .out;
  CHECK_THAT(out, Contains("Step 1. ") && Contains("Step 7. ") && !Contains("Step 4. "));
  CHECK_THAT(out, Contains("α(s) = (s^2, s)") && Contains("δ(a, s) = (s^4"));
  // The paper's K_A and T_A at t = 1.
  CHECK_THAT(out,
             Contains("K = -392000/4913, T = -10720/289") && Contains("at (2, 2), at t = 1, on the image"));
}

TEST_CASE("a reply's steps hold the same as data, with the root of an irrational one") {
  auto const steps = json::parse(curveproj::requests::answer_line(
                                     R"j({"task": "equivalent", "group": "affine", "explain": true,
                                          "from": "(t, t^4+t^2)", "to": "(t, t^4+2t^2)"})j",
                                     {}))
                         .at("steps");
  CHECK(steps.front().at("class") == "general");
  CHECK(steps.back().at("target") == json{{"point", json::array({"1", "3"})}, {"parameter", "1"}});
  CHECK(steps.back().at("root").at("polynomial") == "a^2 - 2");
}

}  // namespace explanation_test
