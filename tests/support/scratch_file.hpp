#pragma once

#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <system_error>

namespace curveproj::testing {

/// A file with the given bytes, for as long as this lives.
class ScratchFile {
 public:
  explicit ScratchFile(std::string const& bytes, std::string const& ending = ".txt") {
    std::ofstream(path_.replace_extension(ending), std::ios::binary) << bytes;
  }
  ScratchFile(ScratchFile const&) = delete;
  ScratchFile& operator=(ScratchFile const&) = delete;
  ~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

  [[nodiscard]] std::string name() const { return path_.string(); }

 private:
  std::filesystem::path path_ = std::filesystem::temp_directory_path() /
                                ("curveproj-" + std::to_string(std::random_device()()) + ".txt");
};

}  // namespace curveproj::testing
