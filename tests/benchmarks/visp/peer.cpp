#include "peer.hpp"

#include <visp3/io/vpImageIo.h>
#include <visp3/mbt/vpMbEdgeTracker.h>

#include <algorithm>
#include <fstream>
#include <memory>
#include <sstream>

namespace peer {
namespace {

char const* const images = "/usr/share/visp-images-data/ViSP-images/";

struct Run {
  std::vector<vpImage<unsigned char>> frames;
  std::vector<vpHomogeneousMatrix> poses;
  vpMbEdgeTracker tracker;
};

std::string numbered(std::string const& before, int number, std::size_t digits, std::string const& after) {
  std::string const text = std::to_string(number);
  return before + std::string(digits - text.size(), '0') + text + after;
}

Pose plain(vpHomogeneousMatrix const& matrix) {
  Pose pose;
  std::copy_n(matrix.data, pose.size(), pose.begin());
  return pose;
}

std::string faces_of(vpMbEdgeTracker& tracker) {
  std::ostringstream text;
  for (auto const& face : tracker.getPolygonFaces(false, false).second) {
    for (vpPoint const& p : face)
      text << "v " << p.get_oX() << ' ' << p.get_oY() << ' ' << p.get_oZ() << '\n';
    text << 'f';
    for (std::size_t back = face.size(); back > 0; --back) text << " -" << back;
    text << '\n';
  }
  return text.str();
}

/// `threshold` is for ViSP's moving edges.
Video started(std::string const& name, std::shared_ptr<Run> const& run, std::string const& model,
              std::string const& settings, double threshold) {
  vpMbEdgeTracker& tracker = run->tracker;
  tracker.loadConfigFile(settings, false);
  vpMe edges = tracker.getMovingEdge();
  edges.setThreshold(threshold);
  tracker.setMovingEdge(edges);
  tracker.setGoodMovingEdgesRatioThreshold(0.1);  // With its default, it gives up on the castle
  tracker.loadModel(model);
  tracker.initFromPose(run->frames[0], run->poses[0]);

  Video video{name, run->frames[0].getWidth(), run->frames[0].getHeight()};
  for (auto const& frame : run->frames) video.frames.push_back(frame.bitmap);
  for (auto const& pose : run->poses) video.poses.push_back(plain(pose));
  vpCameraParameters lens;
  tracker.getCameraParameters(lens);
  video.intrinsics = {lens.get_px(), 0, lens.get_u0(), 0, lens.get_py(), lens.get_v0(), 0, 0, 1};
  video.model = faces_of(tracker);
  video.follow = [run](std::size_t frame) {
    run->tracker.track(run->frames[frame]);
    return plain(run->tracker.getPose());
  };
  return video;
}

}  // namespace

Video cube() {
  std::string const folder = images + std::string("mbt/");
  auto const run = std::make_shared<Run>();
  for (int i = 0; i <= 180; ++i)
    vpImageIo::read(run->frames.emplace_back(), numbered(folder + "cube/image", i, 4, ".pgm"));
  vpPoseVector pose;
  std::ifstream file(folder + "cube.0.pos");
  for (unsigned k = 0; k < 6; ++k) file >> pose[k];
  run->poses.emplace_back(pose);
  return started("cube", run, folder + "cube.cao", folder + "cube.xml", 5000);
}

Video castle() {
  std::string const folder = images + std::string("mbt-depth/Castle-simu/");
  auto const run = std::make_shared<Run>();
  for (int i = 1; i <= 40; ++i) {
    vpImageIo::read(run->frames.emplace_back(), numbered(folder + "Images/Image_", i, 4, ".pgm"));
    std::ifstream file(numbered(folder + "CameraPose/Camera_", i, 3, ".txt"));
    run->poses.emplace_back().load(file);
  }
  return started("castle", run, folder + "Models/chateau.cao", folder + "Config/chateau.xml", 10'000);
}

}  // namespace peer
