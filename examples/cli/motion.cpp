#include "motion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "curveproj/decision/matrix_kind.hpp"
#include "curveproj/formula/notation.hpp"

namespace curveproj::cli {
namespace {

using detail::printing::decimal;
using Vector = std::vector<Algebraic>;

std::string tuple_text(Vector const& vector) {
  std::string text;
  for (auto const& x : vector) text += (text.empty() ? "(" : ", ") + decimal(x);
  return text + ')';
}

/// Scaled so that its first entry that is not zero is 1.
Vector as_direction(Vector vector) {
  Algebraic const first =
      *std::find_if(vector.begin(), vector.end(), [](auto const& x) { return !x.is_zero(); });
  for (auto& x : vector) x = x / first;
  return vector;
}

std::string degrees_text(double sine, double cosine) {
  return decimal(std::atan2(sine, cosine) * 180 / std::numbers::pi) + "°";
}

/// The map x → L x + t, split into a map that fixes a point and a shift along the directions that L fixes.
/// Which case holds is decided exactly; only the figures are rounded.
class Motion {
 public:
  explicit Motion(Matrix<Algebraic> const& map)
      : size_(map.row_count() - 1),
        linear_(size_, size_),
        reflects_(detail::expanded_determinant(map).sign() * power(map(size_, size_), size_ + 1).sign() < 0) {
    Vector translation;
    for (int i = 0; i < size_; ++i) {
      for (int j = 0; j < size_; ++j) linear_(i, j) = map(i, j) / map(size_, size_);
      translation.push_back(map(i, size_) / map(size_, size_));
    }
    squared_ratio_ = detail::dot(linear_.rows()[0], linear_.rows()[0]);
    // The point p across the fixed directions F, and the weights c, with (I - L) p + F c = t.
    auto rows = linear_.rows();
    for (int i = 0; i < size_; ++i) rows[i][i] = rows[i][i] - 1;
    auto const fixed = kernel(Matrix<Algebraic>(rows));
    for (int i = 0; i < size_; ++i) {
      for (auto const& direction : fixed) rows[i].push_back(-direction[i]);
      rows[i].push_back(translation[i]);
    }
    for (auto const& direction : fixed) rows.emplace_back(direction).resize(rows[0].size());
    point_ = kernel(Matrix<Algebraic>(rows))[0];
    point_.resize(size_);
    shift_ = linear_ * point_;
    for (int i = 0; i < size_; ++i) shift_[i] = shift_[i] + translation[i] - point_[i];
  }

  [[nodiscard]] std::string text() const {
    std::string text = size_ == 2 ? in_plane() : in_space();
    auto const add = [&](std::string const& part) { text += (text.empty() ? "" : ", then ") + part; };
    if (squared_ratio_ != 1) add("a scaling by " + decimal(ratio()) + " about " + tuple_text(point_));
    if (!detail::all_zero(shift_)) add("a translation by " + tuple_text(shift_));
    return text.empty() ? "the identity" : text;
  }

 private:
  [[nodiscard]] double ratio() const { return std::sqrt(squared_ratio_.to_double()); }

  [[nodiscard]] std::string in_plane() const {
    Algebraic const& cosine = linear_(0, 0);
    Algebraic const& sine = linear_(1, 0);
    if (!reflects_) {
      if (sine.is_zero() && cosine.sign() > 0) return {};
      return "a rotation by " + degrees_text(sine.to_double(), cosine.to_double()) + " about " +
             tuple_text(point_);
    }
    double const slant = std::atan2(sine.to_double(), cosine.to_double()) / 2;
    return "a reflection in the line through " + tuple_text(point_) + " at " +
           degrees_text(std::sin(slant), std::cos(slant)) + " to the x axis";
  }

  /// L is the ratio times a rotation R, or times -R. The skew part of R is its axis times the sine of its
  /// angle.
  [[nodiscard]] std::string in_space() const {
    int const sign = reflects_ ? -1 : 1;
    Vector skew;
    Algebraic trace;
    for (int i = 0; i < 3; ++i) {
      skew.push_back((linear_((i + 2) % 3, (i + 1) % 3) - linear_((i + 1) % 3, (i + 2) % 3)) * sign);
      trace = trace + linear_(i, i) * sign;
    }
    std::string const through = " through " + tuple_text(point_);
    if (detail::all_zero(skew)) {
      if (trace.sign() > 0) return reflects_ ? "a reflection in the point " + tuple_text(point_) : "";
      // A half turn has trace -1, and R + I has its columns along the axis.
      Vector axis;
      for (int i = 0; detail::all_zero(axis); ++i) {
        axis = linear_.rows()[i];
        axis[i] = axis[i] - trace * sign;
      }
      return (reflects_ ? "a reflection in the plane" + through + " across "
                        : "a rotation by 180° about the axis" + through + " along ") +
             tuple_text(as_direction(axis));
    }
    auto const axis = as_direction(skew);
    double const sine = detail::dot(skew, axis).to_double() / std::sqrt(detail::dot(axis, axis).to_double());
    // -R is the rotation by 180° more, and then the reflection across its axis.
    return "a rotation by " + degrees_text(sign * sine, sign * (trace.to_double() - ratio())) +
           " about the axis" + through + " along " + tuple_text(axis) +
           (reflects_ ? ", then a reflection in the plane across it there" : "");
  }

  int size_;
  Matrix<Algebraic> linear_;
  bool reflects_;
  Algebraic squared_ratio_;
  Vector point_;
  Vector shift_;
};

}  // namespace

std::string describe_motion(Matrix<Algebraic> const& map) {
  if (map.row_count() != map.column_count()) return {};
  for (auto const& entry : detail::flattened(map)) {
    if (!entry.generator_interval()) return {};
  }
  return detail::kind_of(Group::similarity, map.row_count() - 1).contains(map) ? Motion(map).text() : "";
}

}  // namespace curveproj::cli
