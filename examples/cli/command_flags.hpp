#pragma once

// What `fit`, `match` and `track` share: their flags, and the problem that those describe.

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/requests.hpp"

namespace curveproj::cli {

struct FitArguments {
  std::vector<std::string> objects;
  std::string object;
  std::string image;
  std::vector<std::string> frames;
  std::string svg;
  std::optional<std::string> intrinsics;
  std::string camera_name;
  std::optional<std::string> start;
  std::optional<double> seconds;
  nlohmann::json fields = nlohmann::json::object();  ///< The flags that are options of a request
  bool json = false;
  unsigned jobs = 0;
};

/// A flag that sets its field to true.
CLI::Option* add_switch(CLI::App& command, nlohmann::json& fields, std::string const& flag,
                        char const* description);

void add_shared_flags(CLI::App& command, FitArguments& arguments);
void add_start_flag(CLI::App& command, FitArguments& arguments);

/// With neither an object nor an image yet.
[[nodiscard]] requests::FitProblem problem_of(FitArguments const& arguments, Limits const& limits);

/// Both print the reader's notes.
[[nodiscard]] FileContents read_curves(std::string const& argument, int dimension, Limits const& limits);
[[nodiscard]] Wireframe read_object(std::string const& argument, requests::FitProblem const& problem);

}  // namespace curveproj::cli
