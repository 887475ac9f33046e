#pragma once

// From the files, formulas and photographs that a user names to a fit or a ranking. The commands `fit` and
// `match` and the Python package share these steps.

#include <optional>
#include <string>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"
#include "curveproj/fit/photograph.hpp"
#include "fit_problem.hpp"

namespace curveproj::cli {

/// Text with a comma, semicolon or equals sign is a formula, or JSON as in a batch request, unless a file has
/// that name. A file may hold either too. `dimension` is 2 for an image, and 3 for an object.
[[nodiscard]] FileContents curves_argument(std::string const& argument, int dimension, Limits const& limits);

[[nodiscard]] FileContents flat_contents(std::string format, std::vector<Polyline<2>> const& curves);

/// Sets the problem's image. Unless `closed` says, a single list of points is closed when its ends meet.
void set_image(FitProblem& problem, FileContents const& contents, std::optional<bool> closed);

/// An object for a problem that has its image. For a whole image, a list of points is closed just when that
/// is closed, and its own ends are a step apart.
[[nodiscard]] Wireframe object_for(FitProblem const& problem, FileContents contents,
                                   std::optional<bool> closed);

/// With a photograph, the problem becomes partial, and gets the curves that were followed as its image.
[[nodiscard]] PhotographFit solve(FitProblem& problem, std::optional<GreyView> const& photograph,
                                  Feature feature);

/// The same for a catalogue, which becomes partial if any object does. What the problem's options say of the
/// camera is added to `options`.
[[nodiscard]] std::vector<CatalogMatch> rank_objects(std::vector<Wireframe> objects, FitProblem& problem,
                                                     std::optional<GreyView> const& photograph,
                                                     Feature feature, MatchOptions options);

/// As its flag is spelt: "edges", "lines", "light-lines" or "dark-lines".
[[nodiscard]] char const* feature_name(Feature feature);

}  // namespace curveproj::cli
