// The questions with a tolerance, which come as the text of a batch request.

#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "curveproj/requests.hpp"
#include "module.hpp"

namespace curveproj::python {

void bind_tolerance(py::module_& module) {
  module.def("rounded_figure", [](FileContents const& contents, bool matched) {
    return requests::rounded_figure(contents, matched).dump();
  });
  module.def("rounded_argument",
             [](std::string const& text, int dimension, bool matched, Limits const& limits) {
               std::string figure;
               interruptibly([&](auto const&) {
                 figure = requests::rounded_argument(text, dimension, matched, limits).dump();
               });
               return figure;
             });
  module.def("fit_within", [](std::string const& text, Limits const& limits, bool draw) {
    std::pair<std::string, std::string> result;
    interruptibly([&](std::stop_token const& stop) {
      nlohmann::json const request = requests::parse_exact_json(text, limits);
      Budget const budget(requests::options_of(request, {.limits = limits}).time_limit, stop);
      auto const answer = requests::fit_request_within(request, limits);
      result = {requests::line_of(requests::reply_to(answer)),
                draw ? requests::svg_of(answer) : requests::text_of(answer)};
    });
    return result;
  });
}

}  // namespace curveproj::python
