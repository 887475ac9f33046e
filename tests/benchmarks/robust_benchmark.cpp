// Robust matched points with K known, beside OpenCV's USAC: the figures of docs/fitting.md.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <exception>
#include <opencv2/calib3d.hpp>
#include <optional>
#include <vector>

#include "../fit/partial_scenes.hpp"
#include "curveproj/fit/point_fit.hpp"

namespace {

using namespace curveproj;
using namespace curveproj::scenes;

/// Points in a cube, with 0.5 px of noise. The wrong matches lie anywhere in the frame.
struct Matches {
  Polyline<3> object;
  RealCamera camera;
  Polyline<2> image;

  Matches(Random& random, int count, double wrong)
      : object(sampled(
            [&](double) {
              return Eigen::Vector3d{random.uniform(), random.uniform(), random.uniform()};
            },
            count, false)),
        camera(real_camera(random, {object}, 3)),
        image(camera.picture(object)) {
    for (int i = 0; i < count; ++i) {
      auto& [x, y] = image.points[i];
      bool const is_wrong = std::floor((i + 1) * wrong) > std::floor(i * wrong);
      x = is_wrong ? random.uniform(0, frame_size[0]) : x + 0.5 * random.normal();
      y = is_wrong ? random.uniform(0, frame_size[1]) : y + 0.5 * random.normal();
    }
  }

  /// The RMS distance from the true pictures of the points.
  [[nodiscard]] double error(CameraMatrix const& fitted) const {
    Polyline<2> const seen = picture(fitted, object);
    Polyline<2> const truth = camera.picture(object);
    double sum = 0;
    for (std::size_t i = 0; i < seen.points.size(); ++i)
      sum += (vec(seen.points[i]) - vec(truth.points[i])).squaredNorm();
    return std::sqrt(sum / static_cast<double>(seen.points.size()));
  }
};

std::optional<CameraMatrix> ours(Matches const& matches) {
  CameraFit const fit =
      fit_camera_to_points(matches.object.points, matches.image.points,
                           {.calibration = {.intrinsics = matches.camera.intrinsics}, .robust = true});
  return fit.found ? std::optional(fit.matrix) : std::nullopt;
}

/// It is told a threshold that suits the noise, and is otherwise as it comes.
std::optional<CameraMatrix> usac(Matches const& matches) {
  auto const table = [](auto const& points) {
    return cv::Mat(static_cast<int>(points.size()), static_cast<int>(points[0].size()), CV_64F,
                   const_cast<double*>(points[0].data()));
  };
  Eigen::Matrix3d const& k = matches.camera.intrinsics;
  cv::Mat intrinsics = (cv::Mat_<double>(3, 3) << k(0, 0), 0, k(0, 2), 0, k(1, 1), k(1, 2), 0, 0, 1);
  cv::UsacParams parameters;
  parameters.threshold = 2;
  cv::Mat turn;
  cv::Mat shift;
  cv::Mat inliers;
  if (!cv::solvePnPRansac(table(matches.object.points), table(matches.image.points), intrinsics,
                          cv::noArray(), turn, shift, inliers, parameters))
    return std::nullopt;
  cv::Rodrigues(turn.clone(), turn);
  CameraMatrix pose;
  for (int i = 0; i < 3; ++i)
    pose.row(i) << turn.at<double>(i, 0), turn.at<double>(i, 1), turn.at<double>(i, 2), shift.at<double>(i);
  return k * pose;
}

/// A failure is no camera, or one that is over 2 px off.
void report(std::vector<Matches> const& problems, std::optional<CameraMatrix> (*solve)(Matches const&)) {
  std::vector<double> times;
  std::vector<double> errors;
  for (Matches const& matches : problems) {
    std::clock_t const start = std::clock();
    auto const camera = solve(matches);
    times.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    errors.push_back(camera ? matches.error(*camera) : HUGE_VAL);
  }
  std::sort(times.begin(), times.end());
  std::sort(errors.begin(), errors.end());
  std::printf(" | %.2f ms, %.3f px, %td failed", times[times.size() / 2], errors[errors.size() / 2],
              std::count_if(errors.begin(), errors.end(), [](double error) { return !(error <= 2); }));
}

}  // namespace

int main() try {
  std::puts("Matches, wrong | curveproj | USAC; medians of 50");
  for (int const count : {100, 1000, 10'000}) {
    for (double const wrong : {0.3, 0.5, 0.7, 0.9}) {
      Random random(count);
      std::vector<Matches> problems;
      while (problems.size() < 50) problems.emplace_back(random, count, wrong);
      std::printf("%5d, %.0f%%", count, 100 * wrong);
      report(problems, ours);
      report(problems, usac);
      std::puts("");
    }
  }
} catch (std::exception const& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
