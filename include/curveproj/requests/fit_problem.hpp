#pragma once

// A question for a fit of any kind, and the choice of the function that answers it. Everything here throws
// `InputError`, and the fits `Interrupted` too.

#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <vector>

#include "curveproj/files/file_contents.hpp"
#include "curveproj/fit/prepared.hpp"
#include "curveproj/readers/photograph_file.hpp"

namespace curveproj::requests {

struct FitProblem {
  Wireframe object{};
  std::vector<Polyline<2>> image{};
  std::optional<GreyView> photograph{};  ///< In place of `image`
  FitOptions options{};
  bool matched = false;          ///< Each side is one list of points, and the two correspond one to one
  std::optional<bool> closed{};  ///< By default, a single list of points is closed when its ends meet
  Feature feature = Feature::automatic;
  std::optional<ColourView> colour{};  ///< Beside `photograph`, if that is the brightness of a colour one
  // What was prepared for earlier problems. An object or curves that differ from this problem's are not used.
  std::vector<PreparedObject> prepared_objects{};
  std::optional<PreparedImage> prepared_image{};
  std::optional<PreparedPhotograph> prepared_photograph{};

  /// As the options say, or implied by several curves or by a surface.
  [[nodiscard]] bool partial() const;

  /// Whether the user asked if the object is there, so that the exit status must say.
  [[nodiscard]] bool asks_for_verdict() const;
};

/// The problem of a batch request whose task is `fit`.
[[nodiscard]] FitProblem fit_problem_in(nlohmann::json const& request, Limits const& limits);

/// A problem that has no object or image yet. `fields` are the options of a batch request, such as `camera`
/// and `intrinsics`, and `matched`, `closed`, `feature` and `threads`.
[[nodiscard]] FitProblem fit_problem_with(nlohmann::json const& fields, Limits const& limits);

/// The field `start`, from a file with a 3×4 table or with an earlier reply.
[[nodiscard]] nlohmann::json read_start(std::filesystem::path const& path, Limits const& limits);

/// The fields that stand for a calibration.
[[nodiscard]] nlohmann::ordered_json fields_of(Calibration const& calibration);

void set_image(FitProblem& problem, FileContents const& contents);

/// It must outlive the problem. Its focal length becomes the first guess, unless the options know better.
void set_image(FitProblem& problem, Photograph const& photograph);

/// Sets `prepared_image` or `prepared_photograph`, unless that suits the image already.
void prepare_image(FitProblem& problem);

/// An object for a problem that has its image. For a whole image, a list of points is closed just when that
/// is closed, and its own ends are a step apart.
[[nodiscard]] Wireframe object_for(FitProblem const& problem, FileContents contents);

/// With a photograph, the problem becomes partial, and gets the curves that were followed as its image and
/// their kind as its feature.
[[nodiscard]] CameraFit solve(FitProblem& problem);

/// The same for a catalogue, which becomes partial if any object does. What the problem's options say of the
/// camera is added to `options`.
[[nodiscard]] std::vector<CatalogMatch> rank_objects(std::vector<Wireframe> objects, FitProblem& problem,
                                                     MatchOptions options);

}  // namespace curveproj::requests
