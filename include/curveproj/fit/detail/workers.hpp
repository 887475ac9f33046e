#pragma once

// Work that is shared between threads, and values that several threads may ask for.

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"

namespace curveproj::detail::fitting {

/// Runs `task(i)` for each i below `count`, under the caller's time budget, on up to `threads` threads, or
/// with 0 on one for each core. The first exception stops the rest and reaches the caller. A call from within
/// a task that already shares the cores stays on its thread.
inline void in_parallel(std::size_t count, unsigned threads, std::function<void(std::size_t)> const& task) {
  static unsigned const cores = std::thread::hardware_concurrency();
  thread_local bool shares_cores = false;
  std::size_t const wanted = shares_cores ? 1 : std::min<std::size_t>(threads > 0 ? threads : cores, count);
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::exception_ptr failure;
  auto const work = [&, budgets = Budget::in_force()] {
    Budget::inherit(budgets);
    bool const before = std::exchange(shares_cores, shares_cores || wanted > 1);
    try {
      for (std::size_t i = next++; i < count; i = next++) task(i);
    } catch (...) {
      next = count;
      std::scoped_lock const lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    shares_cores = before;
  };
  std::vector<std::thread> others;
  try {
    while (others.size() + 1 < wanted) others.emplace_back(work);
  } catch (std::exception const&) {
    // The system has no more threads to give; those that started share the work.
  }
  work();
  for (auto& other : others) other.join();
  if (failure) std::rethrow_exception(failure);
}

/// A value that is made when it is first asked for. If making it throws, the next caller tries again.
template <class T>
class Lazy {
 public:
  template <std::invocable Make>
  [[nodiscard]] T const& get(Make const& make) const {
    std::scoped_lock const lock(mutex_);
    if (!value_) value_.reset(new T(make()));
    return *value_;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::unique_ptr<T const> value_;
};

}  // namespace curveproj::detail::fitting
