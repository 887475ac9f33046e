// STEP and IGES files, which are checked here and read by the helper program.

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <thread>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/geometry/detail/curve_network.hpp"
#include "curveproj/readers/detail/cad_protocol.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): only some systems declare it

namespace curveproj::detail::readers {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using ScratchStream = std::unique_ptr<std::FILE, CloseFile>;

ScratchStream scratch_stream(std::string_view bytes) {
  ScratchStream file(std::tmpfile());
  if (!file || std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
      std::fseek(file.get(), 0, SEEK_SET) != 0)
    throw InputError("a temporary file cannot be written");
  return file;
}

/// The one that the environment names, or the one beside this program, or the one that the build knew of, or
/// else any on the PATH.
std::string helper_program() {
  if (char const* const named = std::getenv("CURVEPROJ_CAD")) return named;
  std::error_code error;
  auto const beside =
      std::filesystem::read_symlink("/proc/self/exe", error).replace_filename("curveproj-cad");
  if (!error && std::filesystem::exists(beside, error)) return beside.string();
#ifdef CURVEPROJ_CAD_PROGRAM
  if (std::filesystem::exists(CURVEPROJ_CAD_PROGRAM, error)) return CURVEPROJ_CAD_PROGRAM;
#endif
  return "curveproj-cad";
}

/// Its status, as `waitpid` gives it. At the time limit, the child is ended.
int wait_for(pid_t child) {
  int status = 0;
  try {
    while (waitpid(child, &status, WNOHANG) == 0) {
      checkpoint();
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
  } catch (Interrupted const&) {
    kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
    throw;
  }
  return status;
}

int run_helper(std::string const& format, std::FILE* input, std::FILE* output, Limits const& limits) {
  std::array<std::string, 4> words{helper_program(), cad::protocol_version, table::lowered(format),
                                   std::to_string(limits.samples)};
  std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(), words[3].data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int const failure = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int const status = failure == 0 ? wait_for(child) : 0;
  constexpr int not_loaded = 127;
  if (failure != 0 || (WIFEXITED(status) && WEXITSTATUS(status) == not_loaded))
    throw InputError(format +
                     " files need the program curveproj-cad, which cannot be run; install OpenCASCADE "
                     "(on Debian and Ubuntu, libocct-data-exchange-dev) and build curveproj again");
  return status;
}

FileContents read_records(std::string const& format, std::FILE* records, Limits const& limits) {
  FileContents contents{.format = format, .units = "mm"};
  Mesh& surface = contents.wireframe.surface;
  space::CurveNetwork network;
  space::Sampler edge(limits);
  for (cad::Record record; std::fread(&record, sizeof record, 1, records) == 1;) {
    auto const [kind, a, b, c] = record;
    if (kind == double{cad::edge_point}) edge.add({a, b, c});
    if (kind == double{cad::edge_end}) network.add_samples(edge.take());
    if (kind == double{cad::vertex}) surface.vertices.push_back({a, b, c});
    auto const whole = [](double x) { return static_cast<std::size_t>(x); };
    if (kind == double{cad::triangle}) surface.triangles.push_back({whole(a), whole(b), whole(c)});
    if (kind == double{cad::blanked}) pass_over(contents, whole(a), "blanked entity", "blanked entities");
    if (kind != double{cad::summary}) continue;
    contents.wireframe.curves = network.curves(limits);
    if (contents.wireframe.curves.empty())
      throw InputError(
          "there are no curves or edges; if this is an assembly, export it with its parts as one file");
    if (c != 0) contents.notes.emplace_back(space::sampling_note);
    pass_over(contents, whole(a), "entity that OpenCASCADE could not convert in full",
              "entities that OpenCASCADE could not convert in full");
    if (b != 0)
      contents.notes.push_back("the surface that hides edges lacks " + text::counted(whole(b), "face"));
    return contents;
  }
  throw InputError("the reply of curveproj-cad is cut short");
}

FileContents read_with_helper(std::string const& format, std::string_view text, Limits const& limits) {
  ScratchStream const input = scratch_stream(text);
  ScratchStream const output = scratch_stream("");
  int const status = run_helper(format, input.get(), output.get(), limits);
  std::rewind(output.get());
  int const code = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  if (code == cad::done) return read_records(format, output.get(), limits);
  if (code == cad::over_limit) space::refuse_more_points(limits);
  if (code != cad::bad_input)
    throw InputError("OpenCASCADE gave up on this " + format +
                     " file: it is damaged, or needs too much time or memory");
  std::string message(300, '\0');
  message.resize(std::fread(message.data(), 1, message.size(), output.get()));
  throw InputError(text::valid_utf8(message));
}

/// With one byte for each character, since IGES counts columns. Writers count either bytes or characters.
std::string iges_record(std::string_view line) {
  constexpr std::size_t columns = 80;
  line = line.substr(0, line.find_last_not_of(" \t\x1A") + 1);
  std::string record;
  for (unsigned char const c : line)
    if (line.size() == columns || (c & 0xC0U) != 0x80) record += c < 0x80 ? static_cast<char>(c) : '?';
  return record;
}

}  // namespace

FileContents read_step(std::string_view bytes, Limits const& limits) {
  std::string const text = decoded_text(bytes, limits);
  std::size_t const end = text.find("END-ISO-10303-21");
  if (end == std::string::npos)
    throw InputError("the file is cut short: it does not end with END-ISO-10303-21");
  if (text.find("END-ISO-10303-21", end + 1) != std::string::npos)
    throw InputError("this is several STEP files, joined");
  FileContents contents = read_with_helper("STEP", text, limits);
  if (table::contains(text, "DOCUMENT_FILE"))
    contents.notes.emplace_back("passed over references to other files");
  return contents;
}

FileContents read_iges(std::string_view bytes, Limits const& limits) {
  constexpr std::size_t columns = 80;
  constexpr std::size_t section_column = 72;
  std::string const text = decoded_text(bytes, limits);
  std::string records;
  bool ended = false;
  for (std::string_view rest = text; !rest.empty();) {
    std::string const line = iges_record(table::take_line(rest));
    // Some programs write no line ends.
    for (std::size_t at = 0; at < line.size(); at += columns) {
      if (ended) throw InputError("there is more after the last record of the IGES file");
      std::string const record = line.substr(at, columns);
      ended = record.size() > section_column && record[section_column] == 'T';
      records += record + '\n';
    }
  }
  if (!ended)
    throw InputError("the file is cut short: it does not end with a record that has T in column 73");
  return read_with_helper("IGES", records, limits);
}

}  // namespace curveproj::detail::readers
