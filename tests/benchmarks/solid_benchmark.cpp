// solid_benchmark [TRIALS]: how often a solid is found among clutter, against its size and its hidden share.

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

#include "../fit/solid_scenes.hpp"
#include "curveproj/fit/photograph.hpp"

namespace {

using namespace curveproj;
using namespace curveproj::scenes;

/// The solid's sphere has `size` of the width, and two other solids lie about. With all hidden it is absent.
void measure(double size, double hidden, int trials) {
  constexpr int width = 960;
  int right = 0;
  int wrong = 0;
  std::vector<double> seconds;
  for (int trial = 0; trial < trials; ++trial) {
    Random random(1000 + trial);
    Canvas canvas(random, width);
    auto const anywhere = [&](double share) {
      double const edge = share * width / 2;
      Eigen::Vector2d const pixel{random.uniform(edge, width - edge),
                                  random.uniform(edge, 0.75 * width - edge)};
      return canvas.camera(random.rotation(), pixel, share);
    };
    for (int other = 0; other < 2; ++other) {
      Wireframe const block = random_block(random);
      canvas.draw(block, anywhere(0.25));
    }
    Wireframe const block = random_block(random);
    CameraMatrix const truth = anywhere(size);
    if (hidden < 1) canvas.draw(block, truth, hidden);
    ColourView const photograph = canvas.photograph();
    std::clock_t const start = std::clock();
    CameraFit const fit =
        fit_photograph(block, photograph, {.calibration = {.intrinsics = canvas.intrinsics}});
    seconds.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    if (fit.found) ++(hidden < 1 && vertex_error(block, fit.matrix, truth) < 2 ? right : wrong);
  }
  std::sort(seconds.begin(), seconds.end());
  std::printf("| %.1f%% | %.0f%% | %d of %d | %d | %.1f s |\n", 100 * size, 100 * hidden, right, trials,
              wrong, seconds[seconds.size() / 2]);
}

}  // namespace

int main(int count, char** arguments) {
  int const trials = count > 1 ? std::max(1, std::atoi(arguments[1])) : 10;
  std::puts("| Size | Hidden | Found within 2 px | Found farther off | CPU time |\n|---|---|---|---|---|");
  for (double const size : {0.6, 0.125, 0.1, 0.07}) measure(size, 0, trials);
  for (double const hidden : {0.2, 0.4, 0.6, 1.0}) measure(0.3, hidden, trials);
}
