// A tracked frame beside ViSP's edge tracker: the figures of docs/video.md. Both get the same model, K and
// first pose.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <ctime>
#include <exception>
#include <functional>
#include <optional>
#include <sstream>
#include <vector>

#include "../fit/solid_scenes.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/fit/tracker.hpp"
#include "visp/peer.hpp"

namespace {

using namespace curveproj;

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

using Follower = std::function<std::optional<CameraMatrix>(std::size_t)>;

void report(std::size_t frames, Wireframe const& object, std::vector<CameraMatrix> const& truths,
            Follower const& follow) {
  std::vector<double> times;
  std::vector<double> errors;
  int lost = 0;
  for (std::size_t i = 0; i < frames; ++i) {
    std::clock_t const start = std::clock();
    auto const camera = follow(i);
    times.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    lost += camera ? 0 : 1;
    if (truths.size() > 1)
      errors.push_back(camera ? scenes::vertex_error(object, *camera, truths[i]) : HUGE_VAL);
  }
  std::printf(" | %.2f ms, %d lost", median(times), lost);
  if (!errors.empty()) std::printf(", %.2f px", median(errors));
}

void compare(peer::Video const& video) {
  Eigen::Matrix3d const k = Eigen::Matrix3d(video.intrinsics.data()).transpose();
  auto const camera_of = [&](peer::Pose const& pose) -> CameraMatrix {
    return k * Eigen::Matrix<double, 3, 4, Eigen::RowMajor>(pose.data());
  };
  std::vector<CameraMatrix> truths(video.poses.size());
  std::transform(video.poses.begin(), video.poses.end(), truths.begin(), camera_of);
  std::istringstream model(video.model);
  Wireframe const object = read_obj(model).wireframe;
  Tracker tracker(PreparedObject(object), {.calibration = {.intrinsics = k}, .start = truths[0]});

  std::printf("%s", video.name.c_str());
  report(video.frames.size(), object, truths, [&](std::size_t i) {
    auto const fit = tracker.track(PreparedPhotograph(GreyView{video.frames[i], video.width, video.height}));
    return fit.found ? std::optional(fit.matrix) : std::nullopt;
  });
  report(video.frames.size(), object, truths, [&](std::size_t i) { return camera_of(video.follow(i)); });
  std::puts("");
}

}  // namespace

int main() try {
  std::puts("Video | curveproj | ViSP; medians over the frames");
  compare(peer::cube());
  compare(peer::castle());
} catch (std::exception const& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
