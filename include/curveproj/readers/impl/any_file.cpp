#include "curveproj/readers/any_file.hpp"

#include <cstddef>
#include <sstream>
#include <streambuf>
#include <string>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/files/obj_file.hpp"
#include "curveproj/files/point_file.hpp"
#include "curveproj/readers/detail/decoding.hpp"
#include "curveproj/readers/detail/formats.hpp"
#include "curveproj/readers/detail/whole_files.hpp"

namespace curveproj {
namespace {

using namespace detail::readers;

/// A stream's bytes, of which the first block can be looked at before any is taken.
class Preview : public std::streambuf {
 public:
  explicit Preview(std::streambuf& source) : source_(source) { refill(); }

  [[nodiscard]] std::string_view block() const {
    return {eback(), static_cast<std::size_t>(egptr() - eback())};
  }

  [[nodiscard]] std::string whole(Limits const& limits) {
    std::string bytes;
    for (; !block().empty(); refill()) {
      bytes += block();
      if (bytes.size() > limits.line_bytes) refuse_more_bytes(limits);
    }
    return bytes;
  }

 private:
  void refill() {
    detail::checkpoint();
    std::streamsize const size = source_.sgetn(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    setg(buffer_.data(), buffer_.data(), buffer_.data() + size);
  }

  int_type underflow() override {
    refill();
    return block().empty() ? traits_type::eof() : traits_type::to_int_type(*gptr());
  }

  std::streambuf& source_;
  std::string buffer_ = std::string(std::size_t{1} << 16U, '\0');
};

/// A table may have any ending, so the ending only explains a failure.
FileContents read_as_table(std::istream& in, std::string const& ending, int dimension,
                           Limits const& limits) try {
  return read_table(in, dimension, limits);
} catch (LimitError const&) {
  throw;
} catch (InputError const&) {
  if (auto const objection = objection_to_ending(ending)) throw InputError(*objection);
  throw;
}

FileContents read_format(std::streambuf& source, std::string const& ending, int dimension,
                         Limits const& limits, bool unpacked) {
  Preview preview(source);
  std::istream in(&preview);
  bool const binary = detail::table::contains(preview.block(), std::string_view("\0\0", 2));
  Format const by_ending = ending == ".obj"             ? Format::obj
                           : ending == ".svg"           ? Format::svg
                           : ending == ".stl" && binary ? Format::binary_stl
                                                        : Format::table;
  Format const format = format_by_content(preview.block()).value_or(by_ending);
  auto const refuse_object = [] {
    throw InputError("this file holds an object in space, but the image belongs here");
  };
  bool const may_be_flat = format == Format::table || format == Format::svg ||
                           format == Format::json_markups || format == Format::gzip;
  if (dimension == 2 && !may_be_flat) refuse_object();
  switch (format) {
    case Format::table:
      return read_as_table(in, ending, dimension, limits);
    case Format::obj:
      return read_obj(in, limits);
    case Format::svg:
      return read_svg(preview.whole(limits), limits);
    case Format::text_stl:
    case Format::binary_stl:
      return read_stl(preview.whole(limits), format == Format::binary_stl, limits);
    case Format::ply:
      return read_ply(preview.whole(limits), limits);
    case Format::step:
      return read_step(preview.whole(limits), limits);
    case Format::iges:
      return read_iges(preview.whole(limits), limits);
    case Format::legacy_vtk:
      return read_legacy_vtk(preview.whole(limits), limits);
    case Format::xml_vtk:
      return read_xml_vtk(preview.whole(limits), limits);
    case Format::json_markups: {
      FileContents contents = read_json_markups(preview.whole(limits), limits);
      if (dimension == 2 && contents.dimension == 3) refuse_object();
      return contents;
    }
    case Format::gzip:
      break;
  }
  if (unpacked) throw InputError("the file is compressed twice; unpack it");
  std::string bytes = inflated(preview.whole(limits), limits.line_bytes);
  if (bytes.size() > limits.line_bytes) refuse_more_bytes(limits);
  std::stringbuf inner(std::move(bytes));
  return read_format(inner, ending, dimension, limits, true);
}

}  // namespace

FileContents read_any_stream(std::istream& in, std::string_view ending, int dimension, Limits const& limits) {
  if (!in) throw InputError("the stream cannot be read");
  return read_format(*in.rdbuf(), detail::table::lowered(ending), dimension, limits, false);
}

FileContents read_any_file(std::filesystem::path const& path, int dimension, Limits const& limits) {
  std::string const ending = (path.extension() == ".gz" ? path.stem() : path).extension().string();
  return detail::text::with_file(
      path, [&](std::istream& in) { return read_any_stream(in, ending, dimension, limits); });
}

}  // namespace curveproj
