#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/geometry/step.hpp"
#include "curveproj/geometry/transformation.hpp"

namespace curveproj {

enum class Answer { yes, no, undecided };

/// An interval of the parameter of one member of a `CurveSet`. On a whole curve an end may be missing.
struct ParameterRange {
  std::size_t member = 0;
  std::optional<Algebraic> lower{};
  std::optional<Algebraic> upper{};
};

namespace detail {

/// A verified matrix.
struct Witness {
  Matrix<Algebraic> matrix;
  std::optional<Reparametrisation> reparametrisation;
  std::optional<PoseMultiple> pose{};
  std::vector<ParameterRange> part{};
};

/// What a decider found.
struct Verdict {
  Answer answer = Answer::no;
  std::string reason{};
  bool proved = false;
  bool infinite = false;
  std::vector<Witness> witnesses{};
  std::vector<Step> steps{};
};

}  // namespace detail

/// The answer to "is there a camera or a map from this figure in N-space to that one in M-space?".
template <std::size_t N, std::size_t M = 2>
requires PlaneOrSpace<N> && PlaneOrSpace<M>
class Result {
 public:
  explicit Result(detail::Verdict verdict) : verdict_(std::move(verdict)) {
    for (auto& witness : verdict_.witnesses) found_.emplace_back(std::move(witness.matrix));
  }

  [[nodiscard]] Answer answer() const { return verdict_.answer; }
  [[nodiscard]] bool yes() const { return answer() == Answer::yes; }
  [[nodiscard]] bool no() const { return answer() == Answer::no; }
  [[nodiscard]] bool undecided() const { return answer() == Answer::undecided; }

  /// One sentence, with no and undecided.
  [[nodiscard]] std::string const& reason() const { return verdict_.reason; }
  /// True for every yes, and for a no that does not rest on random draws.
  [[nodiscard]] bool proved() const { return verdict_.proved; }
  /// After a request for all answers: there are infinitely many, and only one is listed.
  [[nodiscard]] bool infinite() const { return verdict_.infinite; }

  /// With `Options::explain`: how the answer came about.
  [[nodiscard]] std::vector<Step> const& steps() const { return verdict_.steps; }

  /// The first camera or map. Throws unless the answer is yes.
  [[nodiscard]] Transformation<N, M> const& camera() const requires(N > M) { return found_[checked(0)]; }
  [[nodiscard]] Transformation<N, M> const& map() const requires(N == M) { return found_[checked(0)]; }
  /// One, or all that were asked for; the simplest first.
  [[nodiscard]] std::vector<Transformation<N, M>> const& cameras() const requires(N > M) { return found_; }
  [[nodiscard]] std::vector<Transformation<N, M>> const& maps() const requires(N == M) { return found_; }

  /// For two parametrised curves: the source's point s goes to the point t of `proper(target)`.
  [[nodiscard]] std::optional<Reparametrisation> const& reparametrisation(std::size_t index = 0) const {
    return verdict_.witnesses[checked(index)].reparametrisation;
  }

  /// After a question for a part: the parameters of the source whose points go into the target.
  [[nodiscard]] std::vector<ParameterRange> const& part(std::size_t index = 0) const {
    return verdict_.witnesses[checked(index)].part;
  }

  /// For an orthographic camera, a real scaled one, and one with known intrinsics.
  [[nodiscard]] std::optional<Pose> pose(std::size_t index = 0) const requires(N > M) {
    auto const& multiple = pose_multiple(index);
    if (!multiple) return std::nullopt;
    Pose pose = multiple->pose;
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) pose.rotation(i, j) = pose.rotation(i, j) / multiple->divisor;
      pose.translation[i] = pose.translation[i] / multiple->divisor;
    }
    return pose;
  }
  /// The same before that division.
  [[nodiscard]] std::optional<PoseMultiple> const& pose_multiple(std::size_t index = 0) const
      requires(N > M) {
    return verdict_.witnesses[checked(index)].pose;
  }

 private:
  [[nodiscard]] std::size_t checked(std::size_t index) const {
    if (!yes()) throw InputError("there is no matrix, because the answer is not yes: " + reason());
    if (index >= found_.size()) throw InputError("the index is past the last matrix");
    return index;
  }

  detail::Verdict verdict_;  // Its matrices have moved to `found_`.
  std::vector<Transformation<N, M>> found_;
};

using ProjectionResult = Result<3>;
using EquivalenceResult = Result<2>;
using SpaceEquivalenceResult = Result<3, 3>;

}  // namespace curveproj
