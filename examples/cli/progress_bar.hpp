#pragma once

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <iostream>
#include <optional>
#include <string>
#include <utility>

namespace curveproj::cli {

/// One line of progress on standard error, erased at the end. It is silent unless that is a terminal.
/// Calls must not overlap.
class ProgressBar {
 public:
  /// `unit` names what is counted, in the plural. Without a total there is a count but no bar.
  explicit ProgressBar(std::string unit, std::optional<std::size_t> total = std::nullopt)
      : unit_(std::move(unit)), total_(total) {}
  ProgressBar(ProgressBar const&) = delete;
  ProgressBar& operator=(ProgressBar const&) = delete;
  ~ProgressBar() { erase(); }

  /// Redraws at most ten times a second.
  void update(std::size_t done) {
    auto const now = Clock::now();
    if (!on_terminal_ || (visible_ && now - drawn_ < std::chrono::milliseconds(100))) return;
    std::cerr << '\r' + line(done, std::chrono::duration<double>(now - started_).count()) + "\x1b[K";
    drawn_ = now;
    visible_ = true;
  }

  /// Clears the line until the next update, to make room for other output on the same terminal.
  void erase() {
    if (std::exchange(visible_, false)) std::cerr << "\r\x1b[K";
  }

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::string line(std::size_t done, double seconds) const {
    auto const whole = [](double value) { return std::to_string(static_cast<long long>(value)); };
    if (!total_ || *total_ == 0) return std::to_string(done) + ' ' + unit_ + " in " + whole(seconds) + " s";
    constexpr std::size_t width = 30;
    double const fraction = std::min(1.0, static_cast<double>(done) / static_cast<double>(*total_));
    auto const filled = static_cast<std::size_t>(fraction * width);
    return '[' + std::string(filled, '#') + std::string(width - filled, '.') + "] " + std::to_string(done) +
           '/' + std::to_string(*total_) + ' ' + unit_ +
           (done > 0 ? ", " + whole(seconds / fraction - seconds) + " s left" : "");
  }

  std::string unit_;
  std::optional<std::size_t> total_;
  bool on_terminal_ = isatty(STDERR_FILENO) != 0;
  bool visible_ = false;
  Clock::time_point started_ = Clock::now();
  Clock::time_point drawn_;
};

}  // namespace curveproj::cli
