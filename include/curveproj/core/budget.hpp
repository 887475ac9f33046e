#pragma once

#include <chrono>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <utility>

#include "curveproj/core/detail/platform.hpp"

namespace curveproj {

/// The time limit passed, a stop was requested, or the problem is past a documented limit of the method.
/// Deciders turn it into `Answer::undecided`; functions that return a plain value let it through.
class Interrupted : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

namespace detail {

/// While one lives, `checkpoint` on the same thread enforces it, and every budget that encloses it.
class Budget {
 public:
  Budget(std::optional<std::chrono::duration<double>> time_limit, std::stop_token stop)
      : time_limit_(time_limit), stop_(std::move(stop)), outer_(std::exchange(innermost(), this)) {}
  ~Budget() { innermost() = outer_; }
  Budget(Budget const&) = delete;
  Budget& operator=(Budget const&) = delete;

  /// The budgets in force on this thread. A new thread that works for it, and ends before they do, passes
  /// them to `inherit`.
  [[nodiscard]] static Budget const* in_force() { return innermost(); }
  static void inherit(Budget const* budgets) { innermost() = budgets; }

  [[gnu::noinline]] static void enforce() {
    for (Budget const* budget = innermost(); budget != nullptr; budget = budget->outer_) {
      if (budget->stop_.stop_requested()) throw Interrupted("a stop was requested");
      if (budget->time_limit_ && Clock::now() - budget->start_ >= *budget->time_limit_) {
        throw Interrupted("the time limit was reached");
      }
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  static Budget const*& innermost() {
    thread_local Budget const* budget = nullptr;
    return budget;
  }

  Clock::time_point start_ = Clock::now();
  std::optional<std::chrono::duration<double>> time_limit_;
  std::stop_token stop_;
  Budget const* outer_;
};

/// Throws `Interrupted` once a budget of this thread is spent. Every loop that can run long calls it.
inline void checkpoint() { Budget::enforce(); }

}  // namespace detail

/// `Budget const budget(time_limit, stop_token)` bounds all that the library does on this thread while it
/// lives, reading and printing included. Past it, calls throw `Interrupted`, or answer undecided.
using Budget = detail::Budget;

}  // namespace curveproj
