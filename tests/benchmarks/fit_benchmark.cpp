// The figures of docs/fitting.md and docs/partial-views.md: fit_benchmark [WORD], for a word of the list in
// `main`. Without one, all.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <functional>
#include <string>
#include <vector>

#include "../fit/partial_scenes.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace {

using namespace curveproj;
using scenes::PartialScene;
using scenes::Random;
using scenes::Scene;

double cpu_ms() { return 1000.0 * static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// A fit succeeds when its picture is within the noise of the true picture. Odd trials are for closed curves.
void success_row(std::string const& name, int trials, scenes::Setup const& setup,
                 std::function<Polyline<3>(Random&, bool)> const& make_object) {
  Random random(1);
  int successes = 0;
  std::vector<double> errors;
  std::vector<double> times;
  for (int trial = 0; trial < trials; ++trial) {
    Scene const scene(random, make_object(random, trial % 2 == 1), setup);
    double const start = cpu_ms();
    CameraFit const fit = fit_camera(scene.object, scene.image, {.camera = setup.kind});
    times.push_back(cpu_ms() - start);
    errors.push_back(scene.error(fit.matrix));
    successes += errors.back() <= setup.noise ? 1 : 0;
  }
  std::printf("%-28s %4d of %d, median error %.2f px, median %.0f ms\n", name.c_str(), successes, trials,
              median(errors), median(times));
}

Polyline<3> generic(Random& random, bool closed) { return scenes::random_curve(random, 400, closed); }

void noise() {
  for (CameraKind const kind : {CameraKind::central, CameraKind::parallel}) {
    for (std::string const pixels : {"0.5", "1", "2"}) {
      success_row((kind == CameraKind::central ? "central, " : "parallel, ") + pixels + " px", 500,
                  {.kind = kind, .samples = 600, .noise = std::stod(pixels)}, generic);
    }
  }
}

void range() {
  for (std::string const radii : {"2", "1.5", "1.2"})
    success_row("from " + radii + " radii", 100, {.distance = std::stod(radii), .samples = 1000}, generic);
  success_row("planar", 100, {.samples = 600},
              [](Random& r, bool closed) { return scenes::random_curve(r, 400, closed, 0); });
  for (int const turns : {10, 30, 100}) {
    auto const helix = [=](double t) {
      return Eigen::Vector3d(std::cos(scenes::tau * turns * t), std::sin(scenes::tau * turns * t), 5 * t);
    };
    success_row("helix of " + std::to_string(turns) + " turns", 100, {.samples = 200 * turns},
                [&](Random&, bool) { return scenes::sampled(helix, 50 * turns, false); });
  }
}

/// Each size runs in a process of its own, so that its peak memory is its own too. `timed` makes a problem of
/// so many samples, and returns the time of its fit.
void scaling_rows(char const* name, std::function<double(Random&, int, bool)> const& timed) {
  for (int const samples : {1'000, 10'000, 100'000, 1'000'000}) {
    std::fflush(stdout);
    if (pid_t const child = fork(); child != 0) {
      waitpid(child, nullptr, 0);
      continue;
    }
    std::vector<double> times;
    for (int seed = 1; seed <= 3; ++seed) {
      Random random(seed);
      times.push_back(timed(random, samples, seed % 2 == 1));
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("%s, %8d samples each: median %.0f ms, peak memory %.1f MiB\n", name, samples, median(times),
                static_cast<double>(usage.ru_maxrss) / 1024);
    std::fflush(stdout);
    std::_Exit(0);
  }
}

void scaling() {
  scaling_rows("whole", [](Random& random, int samples, bool closed) {
    Scene const scene(random, scenes::random_curve(random, samples, closed), {.samples = samples});
    double const start = cpu_ms();
    static_cast<void>(fit_camera(scene.object, scene.image));
    return cpu_ms() - start;
  });
  scaling_rows("partial", [](Random& random, int samples, bool closed) {
    std::vector const curves{scenes::random_curve(random, samples, closed)};
    PartialScene scene{{.curves = curves}, scenes::real_camera(random, curves, 4)};
    scene.shoot(random,
                {.share = 0.7, .step = 0.71 * scenes::length_of(scene.camera.picture(curves[0])) / samples});
    FitOptions options = scene.known();
    options.limits.samples *= 2;
    double const start = cpu_ms();
    if (!find_camera(scene.object, scene.image, options).found) std::puts("not found");
    return cpu_ms() - start;
  });
}

/// A success is found, and within `tolerance` of the true picture. A wrong fit is found, and five times as
/// far off.
class Tally {
 public:
  void add(PartialScene const& scene, double tolerance,
           std::function<double(CameraMatrix const&)> const& error_of) {
    double const start = cpu_ms();
    CameraFit const fit = find_camera(scene.object, scene.image, scene.known());
    times_.push_back(cpu_ms() - start);
    double const error = error_of(fit.matrix);
    successes_ += fit.found && error <= tolerance ? 1 : 0;
    wrong_ += fit.found && error > 5 * tolerance ? 1 : 0;
  }

  void print() const {
    std::printf("%d of %zu, %d wrong, median %.0f ms\n", successes_, times_.size(), wrong_, median(times_));
    std::fflush(stdout);
  }

 private:
  int successes_ = 0;
  int wrong_ = 0;
  std::vector<double> times_;
};

void partial() {
  std::vector<scenes::View> views;
  for (double const share : {0.7, 0.5, 0.3, 0.2}) views.push_back({.share = share});
  for (double const clutter : {1, 4, 12}) views.push_back({.share = 0.7, .clutter = clutter});
  for (double const pixels : {2, 4, 8}) views.push_back({.share = 0.7, .noise = pixels});
  for (auto const& view : views) {
    Random random(1);
    Tally tally;
    for (int trial = 0; trial < 40; ++trial) {
      PartialScene const scene = scenes::partial_scene(random, {generic(random, trial % 2 == 1)}, view);
      tally.add(scene, 2 * view.noise, [&](CameraMatrix const& camera) { return scene.error(camera); });
    }
    std::printf("share %.1f, clutter %2.0f, noise %.1f px: ", view.share, view.clutter, view.noise);
    tally.print();
  }
}

void absent() {
  Random random(1);
  Tally tally;
  for (int trial = 0; trial < 100; ++trial) {
    PartialScene scene = scenes::partial_scene(random, {generic(random, trial % 2 == 1)},
                                               {.share = 0.7, .clutter = trial % 3 * 1.0});
    scene.object.curves = {generic(random, trial % 4 < 2)};
    tally.add(scene, 1, [](CameraMatrix const&) { return HUGE_VAL; });
  }
  std::printf("another object: ");
  tally.print();
}

void track() {
  Random random(1);
  Tally tally;
  for (int trial = 0; trial < 50; ++trial) {
    scenes::TrackScene const scene(random);
    tally.add(scene, 1, [&](CameraMatrix const& camera) { return scene.error_in_frame(camera); });
  }
  std::printf("long track: ");
  tally.print();
}

void catalog() {
  Random random(2);
  std::vector<Polyline<3>> objects(1000);
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i] = generic(random, i % 2 == 1);
  int first = 0;
  std::vector<double> times;
  std::vector<double> single_times;
  for (std::size_t i = 0; i < 100; ++i) {
    Scene const scene(random, objects[i], {.distance = random.uniform(3, 6), .samples = 600});
    double const start = cpu_ms();
    auto const matches = match_catalog(objects, scene.image);
    times.push_back(cpu_ms() - start);
    static_cast<void>(fit_camera(objects[i], scene.image));
    single_times.push_back(cpu_ms() - start - times.back());
    first += matches[0].index == i && matches[0].found && !matches[1].found ? 1 : 0;
  }
  std::printf(
      "catalogue of 1000: only the true object found %d times in 100; median %.0f ms, and one fit %.0f ms\n",
      first, median(times), median(single_times));
}

}  // namespace

int main(int count, char** words) try {
  std::string const only = count > 1 ? words[1] : "";
  bool known = false;
  // Scaling comes first, while the process is small.
  for (auto const& [name, run] : {std::pair{"scaling", &scaling},
                                  {"noise", &noise},
                                  {"range", &range},
                                  {"catalog", &catalog},
                                  {"partial", &partial},
                                  {"absent", &absent},
                                  {"track", &track}}) {
    if (!only.empty() && only != name) continue;
    known = true;
    run();
  }
  if (!known)
    std::fputs("usage: fit_benchmark [noise | range | scaling | catalog | partial | absent | track]\n",
               stderr);
  return known ? 0 : 2;
} catch (std::exception const& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
