#include "curveproj/requests/detail/motion.hpp"
#include "curveproj/radicals/detail/radical_field.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/printing/detail/notation.hpp"

namespace curveproj::detail::messages {
namespace {

using detail::printing::decimal;
using Vector = std::vector<Algebraic>;

/// Like `decimal`, for a number of any size.
std::string rounded_text(Algebraic const& x) {
  constexpr long plain_digits = 250;  // Within the range of a double.
  Rational const value = approximation(x);
  auto const digits = static_cast<long>(mpz_sizeinbase(raw(numerator(value)), 10)) -
                      static_cast<long>(mpz_sizeinbase(raw(denominator(value)), 10));
  if (std::abs(digits) < plain_digits) return decimal(x);
  // It is brought to about 1e100, where its text has an exponent to add the rest to.
  long const shift = digits - 100;
  Rational const scale = power(Rational(10), std::abs(shift));
  std::string const text = decimal(Algebraic(shift < 0 ? value * scale : value / scale));
  long const exponent = std::stol(text.substr(text.find('e') + 1)) + shift;
  return text.substr(0, text.find('e')) + (exponent < 0 ? "e" : "e+") + std::to_string(exponent);
}

std::string tuple_text(Vector const& vector) {
  std::string text;
  for (auto const& x : vector) text += (text.empty() ? "(" : ", ") + rounded_text(x);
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
    for (auto const& x : linear_.rows()[0]) unit_ = std::max(unit_, abs(approximation(x)));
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
    MotionWords words{.size = size_, .reflects = reflects_, .point = tuple_text(point_)};
    size_ == 2 ? in_plane(words) : in_space(words);
    if (squared_ratio_ != 1) words.ratio = rounded_text(unit_ * Rational(ratio()));
    if (!detail::all_zero(shift_)) words.shift = tuple_text(shift_);
    return words.text();
  }

 private:
  /// Entries of L, and the ratio, are rounded in this unit, so that no scale is too extreme for a double.
  [[nodiscard]] double in_units(Algebraic const& x) const { return (x / unit_).to_double(); }
  [[nodiscard]] double ratio() const { return std::sqrt(in_units(squared_ratio_ / unit_)); }

  void in_plane(MotionWords& words) const {
    Algebraic const& cosine = linear_(0, 0);
    Algebraic const& sine = linear_(1, 0);
    double const slant = std::atan2(in_units(sine), in_units(cosine)) / 2;
    if (reflects_) {
      words.angle = degrees_text(std::sin(slant), std::cos(slant));
    } else if (!sine.is_zero() || cosine.sign() < 0) {
      words.angle = degrees_text(in_units(sine), in_units(cosine));
    }
  }

  /// L is the ratio times a rotation R, or times -R. The skew part of R is its axis times the sine of its
  /// angle.
  void in_space(MotionWords& words) const {
    int const sign = reflects_ ? -1 : 1;
    Vector skew;
    Algebraic trace;
    for (int i = 0; i < 3; ++i) {
      skew.push_back((linear_((i + 2) % 3, (i + 1) % 3) - linear_((i + 1) % 3, (i + 2) % 3)) * sign);
      trace = trace + linear_(i, i) * sign;
    }
    if (detail::all_zero(skew)) {
      if (trace.sign() > 0) return;
      // A half turn has trace -1, and R + I has its columns along the axis.
      Vector axis;
      for (int i = 0; detail::all_zero(axis); ++i) {
        axis = linear_.rows()[i];
        axis[i] = axis[i] - trace * sign;
      }
      if (!reflects_) words.angle = "180°";
      words.axis = tuple_text(as_direction(axis));
      return;
    }
    auto const axis = as_direction(skew);
    double const sine =
        dot(skew, axis).sign() * std::hypot(in_units(skew[0]), in_units(skew[1]), in_units(skew[2]));
    // -R is the rotation by 180° more, and then the reflection across its axis.
    words.angle = degrees_text(sign * sine, sign * (in_units(trace) - ratio()));
    words.axis = tuple_text(axis);
  }

  int size_;
  Matrix<Algebraic> linear_;
  bool reflects_;
  Algebraic squared_ratio_;
  Rational unit_;  // About the largest entry in the first row of L.
  Vector point_;
  Vector shift_;
};

}  // namespace

std::string MotionWords::text() const {
  std::string text;
  auto const add = [&](std::string const& part) { text += (text.empty() ? "" : ", then ") + part; };
  if (size == 2 && reflects) {
    add("a reflection in the line through " + point + " at " + angle + " to the x axis");
  } else if (!angle.empty()) {
    add("a rotation by " + angle + " about " +
        (size == 2 ? point : "the axis through " + point + " along " + axis));
    if (reflects) add("a reflection in the plane across it there");
  } else if (reflects) {
    add("a reflection in the " +
        (axis.empty() ? "point " + point : "plane through " + point + " across " + axis));
  }
  if (!ratio.empty()) add("a scaling by " + ratio + " about " + point);
  if (!shift.empty()) add("a translation by " + shift);
  return text.empty() ? "the identity" : text;
}

std::string describe_motion(Matrix<Algebraic> const& map) {
  if (map.row_count() != map.column_count()) return {};
  for (auto const& entry : detail::flattened(map)) {
    if (!entry.generator_interval()) return {};
  }
  return detail::kind_of(Group::similarity, map.row_count() - 1).contains(map) ? Motion(map).text() : "";
}

}  // namespace curveproj::detail::messages
