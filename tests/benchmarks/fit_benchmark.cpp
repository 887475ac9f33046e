// The figures of docs/fitting.md: fit_benchmark [noise | range | scaling | catalog]. Without a word, all
// four.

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

#include "../fit/scenes.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/fit/curve_fit.hpp"

namespace {

using namespace curveproj;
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

/// Each size runs in a process of its own, so that its peak memory is its own too.
void scaling() {
  for (int const samples : {100, 1'000, 10'000, 100'000, 1'000'000}) {
    std::fflush(stdout);
    if (pid_t const child = fork(); child != 0) {
      waitpid(child, nullptr, 0);
      continue;
    }
    std::vector<double> times;
    for (int seed = 1; seed <= 9; ++seed) {
      Random random(seed);
      Scene const scene(random, scenes::random_curve(random, samples, seed % 2 == 1), {.samples = samples});
      double const start = cpu_ms();
      static_cast<void>(fit_camera(scene.object, scene.image));
      times.push_back(cpu_ms() - start);
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    std::printf("%8d samples each: median %.0f ms, peak memory %.1f MiB\n", samples, median(times),
                static_cast<double>(usage.ru_maxrss) / 1024);
    std::fflush(stdout);
    std::_Exit(0);
  }
}

void catalog() {
  Random random(1);
  std::vector<Polyline<3>> objects(100);
  for (std::size_t i = 0; i < objects.size(); ++i) objects[i] = generic(random, i % 2 == 1);
  int first = 0;
  double least_margin = HUGE_VAL;
  double const start = cpu_ms();
  for (std::size_t i = 0; i < objects.size(); ++i) {
    Scene const scene(random, objects[i], {.distance = random.uniform(3, 6), .samples = 600});
    auto const matches = match_catalog(objects, scene.image);
    first += matches[0].index == i ? 1 : 0;
    least_margin = std::min(least_margin, matches[1].distance / matches[0].distance);
  }
  std::printf(
      "catalogue of 100: true object first %d times in 100, runner-up at least %.1f times as far, %.1f s of "
      "CPU for each image\n",
      first, least_margin, (cpu_ms() - start) / 1e5);
}

}  // namespace

int main(int count, char** words) try {
  std::string const only = count > 1 ? words[1] : "";
  bool known = false;
  // Scaling comes first, while the process is small.
  for (auto const& [name, run] :
       {std::pair{"scaling", &scaling}, {"noise", &noise}, {"range", &range}, {"catalog", &catalog}}) {
    if (!only.empty() && only != name) continue;
    known = true;
    run();
  }
  if (!known) std::fputs("usage: fit_benchmark [noise | range | scaling | catalog]\n", stderr);
  return known ? 0 : 2;
} catch (std::exception const& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
