// Each format of calibration becomes a tree of YAML, in which the cameras are then sought.

#include "curveproj/readers/calibration_file.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/files/point_file.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/readers/detail/camera_fields.hpp"
#include "curveproj/readers/detail/decoding.hpp"

namespace curveproj {
namespace detail::readers {
namespace {

/// yaml-cpp takes 2 s and 200 MB for each megabyte of numbers. This holds the cameras of a few thousand
/// frames.
constexpr std::size_t most_calibration_bytes = 1 << 20;
constexpr std::size_t most_with_blanks = 8 * most_calibration_bytes;
constexpr int deepest_camera = 8;

std::string calibration_text(std::istream& in, Limits limits) {
  auto const refuse = [] {
    throw LimitError("a calibration file may hold 1 MiB beside its blanks; keep only the camera");
  };
  bool const own_limit = limits.line_bytes > most_with_blanks;
  if (own_limit) limits.line_bytes = most_with_blanks;
  std::string text;
  try {
    text = read_text(in, limits);
  } catch (LimitError const&) {
    if (own_limit) refuse();
    throw;
  }
  if (text.size() - static_cast<std::size_t>(std::count(text.begin(), text.end(), ' ')) >
      most_calibration_bytes)
    refuse();
  return text;
}

/// OpenCV writes a directive that is not YAML, and comments that are not JSON.
std::string as_yaml(std::string text, bool json) {
  for (std::size_t at = 0; (at = text.find("%YAML:", at)) != std::string::npos;) text[at] = '#';
  bool quoted = false;
  for (std::size_t i = 0; json && i < text.size(); ++i) {
    if (text[i] == '"') quoted = !quoted;
    if (text[i] == '\\') {
      ++i;
    } else if (!quoted && text.compare(i, 2, "//") == 0) {
      while (text[i] != '\n') text[i++] = ' ';
    }
  }
  return text;
}

/// At a stray comma or bracket, yaml-cpp's `LoadAll` finds empty documents without end. This throws there.
struct DocumentCheck : YAML::EventHandler {
  using Mark = YAML::Mark const&;
  using Text = std::string const&;
  int start = -1;

  void OnDocumentStart(Mark mark) override {
    checkpoint();
    if (std::exchange(start, mark.pos) == mark.pos) throw YAML::ParserException(mark, "stray punctuation");
  }
  void OnDocumentEnd() override {}
  void OnNull(Mark, YAML::anchor_t) override {}
  void OnAlias(Mark, YAML::anchor_t) override {}
  void OnScalar(Mark, Text, YAML::anchor_t, Text) override { checkpoint(); }
  void OnSequenceStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(Mark, Text, YAML::anchor_t, YAML::EmitterStyle::value) override {}
  void OnMapEnd() override {}
};

/// Several documents, such as the messages that ROS prints, are a list.
YAML::Node yaml_tree(std::string const& text) {
  std::istringstream in(text);
  DocumentCheck check;
  for (YAML::Parser parser(in); parser.HandleNextDocument(check);) continue;
  YAML::Node list;
  for (YAML::Node const& document : YAML::LoadAll(text))
    if (!document.IsNull()) list.push_back(document);
  return list.size() == 1 ? list[0] : list;
}

/// OpenCV's XML has a list as words in a text, or as elements named "_".
YAML::Node xml_tree(pugi::xml_node element, int depth) {
  YAML::Node tree;
  for (pugi::xml_node const child : element.children()) {
    checkpoint();
    if (child.type() != pugi::node_element || depth > deepest_camera) continue;
    std::string const name = child.name();
    name == "_" && !tree.IsMap() ? tree.push_back(xml_tree(child, depth + 1))
                                 : tree.force_insert(name, xml_tree(child, depth + 1));
  }
  std::string words = element.text().get();
  std::replace(words.begin(), words.end(), '\n', ' ');
  table::Fields const fields = tree.IsNull() ? table::split(words, ' ') : table::Fields{};
  if (fields.size() == 1) return YAML::Node(std::string(fields[0]));
  for (std::string_view const word : fields) tree.push_back(std::string(word));
  return tree;
}

/// The cameras of COLMAP's cameras.txt, with the names and the origin that nerfstudio took over from it. Null
/// for any other text.
YAML::Node colmap_tree(std::string_view text) {
  std::map<std::string_view, std::string_view> const parameters{
      {"SIMPLE_PINHOLE", "fl_x cx cy"},
      {"PINHOLE", "fl_x fl_y cx cy"},
      {"SIMPLE_RADIAL", "fl_x cx cy k1"},
      {"RADIAL", "fl_x cx cy k1 k2"},
      {"OPENCV", "fl_x fl_y cx cy k1 k2 p1 p2"},
      {"FULL_OPENCV", "fl_x fl_y cx cy D D D D D D D D"},
      {"SIMPLE_RADIAL_FISHEYE", "fl_x cx cy k1"},
      {"RADIAL_FISHEYE", "fl_x cx cy k1 k2"},
      {"OPENCV_FISHEYE", "fl_x fl_y cx cy k1 k2 k3 k4"}};
  YAML::Node tree;
  while (!text.empty()) {
    std::string_view const line = table::take_line(text);
    table::Fields const fields = table::split(line, ' ');
    if (fields.empty() || fields[0].starts_with('#')) continue;
    if (fields.size() < 5 || !table::all_digits(fields[0]) ||
        fields[1].find_first_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") != 0) {
      if (tree.IsNull()) break;
      throw InputError(text::cited(line) + " is no camera of COLMAP's");
    }
    auto const model = parameters.find(fields[1]);
    if (model == parameters.end())
      throw InputError("COLMAP's lens model " + text::cited(fields[1]) + " is not supported");
    std::string const list = "model w h " + std::string(model->second);
    table::Fields const names = table::split(list, ' ');
    if (fields.size() != names.size() + 1)
      throw InputError(text::cited(line) + " has the wrong number of parameters for its model");
    YAML::Node camera;
    for (std::size_t i = 0; i < names.size(); ++i) {
      std::string const value(fields[i + 1]);
      names[i] == "D" ? camera["D"].push_back(value) : camera.force_insert(std::string(names[i]), value);
    }
    tree.force_insert(std::string(fields[0]), camera);
  }
  return tree;
}

/// A camera is a map with K or a focal length. It takes what it lacks from the maps around it that are no
/// cameras, and a frame of nerfstudio's from the camera around it too.
class CameraSearch {
 public:
  std::vector<FileCamera> cameras;

  /// False if there is no camera in the node.
  bool visit(YAML::Node const& node, std::string const& name, CameraFields const& around, int depth) {
    if (depth > deepest_camera || (!node.IsMap() && !node.IsSequence())) return false;
    Entries entries;
    sort_entries(node, entries, depth);
    std::size_t const before = cameras.size();
    bool const is_camera = has_focal_length(entries.own);
    CameraFields const all = joined(entries.own, around);
    if (is_camera) add(name, all);
    auto const inner = [&](std::string const& key) { return name.empty() ? key : name + '/' + key; };
    for (auto const& [side, fields] : entries.sides)
      if (has_focal_length(fields)) add(inner(side), joined(fields, is_camera ? around : all));
    for (CameraField const& other : entries.others) {
      std::size_t const lenses = stray_lenses_;
      if (visit(other.value, inner(other.name), !is_camera || other.name == "frames" ? all : around,
                depth + 1))
        continue;
      if (is_camera && stray_lenses_ > lenses)
        cameras[before] = {
            name, {}, {text::cited(other.name) + " holds a distortion that is not read; put it beside K"}};
    }
    if (cameras.size() > before) return true;
    for (char const* const meaning : {"distortion", "radial", "k1"})
      stray_lenses_ += entries.own.count(meaning);
    return false;
  }

 private:
  struct Entries {
    CameraFields own;
    std::map<std::string, CameraFields> sides;  // Of a stereo pair, as M1 and D1, or left_K
    std::vector<CameraField> others;
  };

  static bool has_focal_length(CameraFields const& fields) {
    return fields.contains("K") || fields.contains("K or its transpose") || fields.contains("fx") ||
           fields.contains("focal lengths");
  }

  static CameraFields joined(CameraFields const& own, CameraFields const& around) {
    CameraFields all = own;
    for (auto const& entry : around)
      if (!own.contains(entry.first)) all.insert(entry);
    return all;
  }

  /// The side in a name such as "m1" or "leftk", and the meaning of the rest.
  static std::pair<std::string, std::string> side_of(std::string_view name, YAML::Node const& value) {
    for (std::string_view const side : {"left", "right", "0", "1", "2"}) {
      if (!name.starts_with(side) && !name.ends_with(side)) continue;
      auto const rest = name.substr(name.ends_with(side) ? 0 : side.size(), name.size() - side.size());
      std::string const meaning = rest == "m" && !value.IsScalar() ? "K" : meaning_of(rest, value);
      bool const is_list = value.IsSequence() || (value.IsMap() && value["data"]);
      if (is_list && table::among(meaning, {"K", "distortion"})) return {std::string(side), meaning};
    }
    return {};
  }

  void sort_entries(YAML::Node const& node, Entries& entries, int depth) {
    std::size_t index = 0;
    for (auto const& entry : node) {
      checkpoint();
      // Aliases can repeat a part of the tree any number of times.
      if (++steps_ > most_calibration_bytes) throw LimitError("the YAML repeats its parts too often");
      if (node.IsSequence()) {
        if (entry.IsMap()) entries.others.push_back({std::to_string(index), entry});
        ++index;
        continue;
      }
      CameraField const field{text::valid_utf8(entry.first.Scalar().substr(0, 100)), entry.second};
      std::string const name = plain_name(field.name);
      std::string const meaning = meaning_of(name, field.value);
      bool const group = field.value.IsMap() && !field.value["data"] && !field.value["rows"] &&
                         !table::among(meaning, {"roi", "unsupported"});
      if (auto const [side, part] = side_of(name, field.value); !side.empty()) {
        entries.sides[side].emplace(part, field);
      } else if (group && (field.name == "<<" || !meaning.empty()) && depth < deepest_camera) {
        std::size_t const known = entries.own.size();
        sort_entries(field.value, entries, depth + 1);
        if (meaning == "distortion" && entries.own.size() == known && field.value.size() > 0)
          entries.own.emplace("unsupported", field);
      } else if (!meaning.empty()) {
        if (entries.own.count(meaning) < 3) entries.own.emplace(meaning, field);
      } else {
        entries.others.push_back(field);
      }
    }
  }

  void add(std::string const& name, CameraFields const& fields) {
    FileCamera& camera = cameras.emplace_back(FileCamera{name});
    try {
      camera.calibration = calibration_of(fields, camera.notes);
    } catch (InputError const& error) {
      camera.notes = {error.what()};
    }
  }

  std::size_t steps_ = 0;
  std::size_t stray_lenses_ = 0;  // Distortions that belong to no camera
};

/// Whether a line starts with a name and a colon, or the text with a brace. A table may have such a title.
bool has_yaml_keys(std::string_view text) {
  int keys = 0;
  while (!text.empty()) {
    std::string_view const line = table::take_line(text);
    if (line.starts_with("%YAML") || table::contains(line, "\":")) return true;
    keys += static_cast<int>(!line.starts_with('#') && table::contains(line, ":"));
  }
  return keys > 1;
}

YAML::Node table_tree(std::string const& text, Limits const& limits) {
  std::istringstream in(text);
  std::vector<std::array<double, 3>> rows;
  try {
    rows = read_points<3>(in, limits);
  } catch (InputError const& error) {
    throw InputError("expected K as three rows of three numbers, or as YAML: " + std::string(error.what()));
  }
  if (rows.size() != 3)
    throw InputError("expected K as three rows of three numbers, but found " + std::to_string(rows.size()) +
                     " rows");
  YAML::Node tree;
  tree["K"] = rows;
  return tree;
}

}  // namespace
}  // namespace detail::readers

FileCamera const& CalibrationFile::camera(std::string_view name) const {
  auto const alike = [&](FileCamera const& other) {
    auto const& a = cameras.front().calibration;
    auto const& b = other.calibration;
    return a && b ? a->intrinsics == b->intrinsics && a->distortion == b->distortion &&
                        a->distortion_model == b->distortion_model && a->image_size == b->image_size
                  : !a && !b;
  };
  auto const shown = [](FileCamera const& one) { return one.name.empty() ? "/" : one.name; };
  auto chosen =
      std::find_if(cameras.begin(), cameras.end(), [&](auto const& one) { return shown(one) == name; });
  if (name.empty() && std::all_of(cameras.begin(), cameras.end(), alike)) chosen = cameras.begin();
  if (chosen == cameras.end()) {
    std::string names;
    for (std::size_t i = 0; i < std::min<std::size_t>(cameras.size(), 8); ++i)
      names += (i > 0 ? ", " : "") + shown(cameras[i]);
    throw InputError(
        (name.empty() ? "the cameras differ" : "there is no camera " + detail::text::cited(name)) +
        "; choose one by its name: " + names + (cameras.size() > 8 ? ", ..." : ""));
  }
  if (!chosen->calibration) throw InputError(chosen->notes.at(0));
  return *chosen;
}

CalibrationFile read_cameras(std::istream& in, Limits const& limits) {
  using namespace detail::readers;
  std::string const text = calibration_text(in, limits);
  auto const found = [](char const* format, YAML::Node const& tree) {
    CameraSearch search;
    search.visit(tree, "", {}, 0);
    return CalibrationFile{format, std::move(search.cameras)};
  };
  std::string_view const start = detail::table::trimmed(text, " \t\n");
  bool const json = start.starts_with('{');
  std::string fault = R"(the file has no camera: no "camera_matrix", "K", "intrinsics" or "fx")";
  try {
    CalibrationFile file = start.starts_with('<')
                               ? found("XML", xml_tree(parsed_xml(text).document_element(), 0))
                               : found("COLMAP", colmap_tree(text));
    if (file.cameras.empty() && !start.starts_with('<') && detail::table::contains(text, ":"))
      file = found(json ? "JSON" : "YAML", yaml_tree(as_yaml(text, json)));
    if (!file.cameras.empty()) return file;
  } catch (YAML::Exception const& error) {
    fault = "line " + std::to_string(error.mark.line + 1) + ": not valid " + (json ? "JSON: " : "YAML: ") +
            to_utf8(error.msg);
  }
  try {
    return found("table", table_tree(text, limits));
  } catch (InputError const&) {
    if (start.starts_with('<') || has_yaml_keys(text)) throw InputError(fault);
    throw;
  }
}

CalibrationFile read_cameras(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_cameras(in, limits); });
}

FileCamera read_camera(std::filesystem::path const& path, std::string_view name, Limits const& limits) {
  return detail::text::with_file(path,
                                 [&](std::istream& in) { return read_cameras(in, limits).camera(name); });
}

Calibration read_calibration(std::istream& in, Limits const& limits) {
  return *read_cameras(in, limits).camera().calibration;
}

Calibration read_calibration(std::filesystem::path const& path, Limits const& limits) {
  return *read_camera(path, {}, limits).calibration;
}

}  // namespace curveproj
