#include "curveproj/requests/batch.hpp"

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <map>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/requests/json_line.hpp"
#include "curveproj/requests/operand.hpp"
#include "curveproj/requests/reply.hpp"

namespace curveproj::requests {
namespace {

std::string with_id(std::string_view request, nlohmann::ordered_json const& reply) {
  return "{\"id\":" + std::string(field_text(request, "id").value_or("null")) + ',' +
         line_of(reply).substr(1);
}

/// The time limit counts from the start of the reading, so it is looked up before the rest is parsed.
nlohmann::ordered_json answer_in_time(std::string_view line, Options const& defaults) {
  auto const start = std::chrono::steady_clock::now();
  std::optional<detail::Budget> budget;
  auto const set_budget = [&](nlohmann::json const& fields) {
    nlohmann::json own = nlohmann::json::object();
    if (fields.contains("time_limit")) own["time_limit"] = fields["time_limit"];
    auto left = options_of(own, defaults).time_limit;
    if (left) *left -= std::chrono::steady_clock::now() - start;
    budget.emplace(left, defaults.stop_token);
  };
  nlohmann::json early;
  if (auto const text = field_text(line, "time_limit"))
    early["time_limit"] = parse_exact_json(*text, defaults.limits);
  set_budget(early);
  nlohmann::json const request = parse_exact_json(line, defaults.limits);
  set_budget(request);
  return answer_request(request, defaults);
}

/// Each worker takes a line, answers it, and writes out every reply whose turn has come.
class Batch {
 public:
  Batch(std::istream& in, std::ostream& out, unsigned jobs, Options defaults, BatchProgress progress)
      : lines_(in, defaults.limits),
        out_(out),
        progress_(std::move(progress)),
        window_(std::size_t{256} * jobs),
        defaults_(std::move(defaults)) {}

  void work() {
    while (auto const job = take())
      deliver(job->index, job->refusal ? *job->refusal : answer_line(job->line, defaults_));
  }

  void rethrow_read_failure() const {
    if (read_failure_) std::rethrow_exception(read_failure_);
  }

 private:
  struct Job {
    std::size_t index = 0;
    std::string line{};
    std::optional<std::string> refusal{};  // The reply to a line that could not be read in full.
  };

  /// False once replies can no longer be written.
  bool wait_for_room() {
    std::unique_lock lock(output_);
    room_.wait(lock, [this] { return taken_ < written_ + window_; });
    return out_.good();
  }

  std::optional<Job> take() {
    std::scoped_lock const lock(input_);
    if (ended_ || !wait_for_room()) return std::nullopt;
    Job job{taken_};
    try {
      do {
        ended_ = !lines_.next(job.line);
      } while (!ended_ && job.line.find_first_not_of(" \t\x1A") == std::string::npos);
    } catch (std::ios_base::failure const&) {
      read_failure_ = std::current_exception();
      ended_ = true;
    } catch (std::exception const& failure) {
      job.refusal = with_id(job.line, reply_to(failure));
    }
    if (ended_) return std::nullopt;
    ++taken_;
    return job;
  }

  void deliver(std::size_t index, std::string reply) {
    std::scoped_lock const lock(output_);
    waiting_.emplace(index, std::move(reply));
    for (; !waiting_.empty() && waiting_.begin()->first == written_; ++written_) {
      if (progress_.before_reply) progress_.before_reply();
      out_ << waiting_.extract(waiting_.begin()).mapped() + '\n' << std::flush;
    }
    if (progress_.done) progress_.done(written_ + waiting_.size());
    room_.notify_one();
  }

  std::mutex input_;  // Guards the four members below. It is taken before `output_`, never after.
  detail::text::LineReader lines_;
  std::size_t taken_ = 0;
  bool ended_ = false;
  std::exception_ptr read_failure_;

  std::mutex output_;  // Guards the four members below.
  std::ostream& out_;
  std::map<std::size_t, std::string> waiting_;
  std::size_t written_ = 0;
  BatchProgress progress_;

  std::condition_variable room_;
  std::size_t const window_;  // How far the workers may run ahead of one slow request.
  Options const defaults_;
};

}  // namespace

std::string answer_line(std::string_view line, Options const& defaults) {
  try {
    return with_id(line, answer_in_time(line, defaults));
  } catch (std::exception const& failure) {
    return with_id(line, reply_to(failure));
  }
}

void run_batch(std::istream& in, std::ostream& out, unsigned jobs, Options const& defaults,
               BatchProgress const& progress) try {
  Batch batch(in, out, jobs, defaults, progress);
  {
    std::vector<std::jthread> others;
    try {
      while (others.size() + 1 < jobs) others.emplace_back([&batch] { batch.work(); });
    } catch (std::system_error const&) {
      // The system allows no more threads; those that started share the work.
    }
    batch.work();
  }
  batch.rethrow_read_failure();
} catch (std::ios_base::failure const&) {
  throw InputError("the requests cannot be read");
}

}  // namespace curveproj::requests
