#pragma once

// The tasks `project` and `equivalent` with a tolerance. Everything here throws `InputError`, and the fit
// `Interrupted` too.

#include <array>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "curveproj/files/file_contents.hpp"
#include "curveproj/fit/tolerance.hpp"

namespace curveproj::requests {

struct ToleranceAnswer {
  std::array<SampledFigure<3>, 2> figures{};  ///< The source and the target. In the plane, every z is 0
  std::array<int, 2> dimensions{};            ///< They differ for a camera
  ToleranceOptions options{};
  ToleranceFit fit{};
};

/// Samples the request's figures as finely as the verdict needs, and fits them.
[[nodiscard]] ToleranceAnswer fit_request_within(nlohmann::json const& request, Limits const& limits);

/// Curves as a figure of such a request; with `matched`, as a list of points.
[[nodiscard]] nlohmann::json rounded_figure(FileContents contents, bool matched);

/// The same for a formula, JSON, or the name of any file of curves. The `dimension` is 2, 3, or 0 for either.
/// `notes` gets those of the file's reader.
[[nodiscard]] nlohmann::json rounded_argument(std::string const& argument, int dimension, bool matched,
                                              Limits const& limits,
                                              std::vector<std::string>* notes = nullptr);

[[nodiscard]] nlohmann::ordered_json reply_to(ToleranceAnswer const& answer);
[[nodiscard]] std::string text_of(ToleranceAnswer const& answer);

/// The source, and its picture over the target, with the axes, mirrors and centres of the maps.
[[nodiscard]] std::string svg_of(ToleranceAnswer const& answer);

}  // namespace curveproj::requests
