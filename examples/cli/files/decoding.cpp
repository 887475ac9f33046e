#include "decoding.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <sstream>

#include "curveproj/core/error.hpp"
#include "curveproj/files/line_reader.hpp"

namespace curveproj::cli {

std::string decoded_text(std::string_view bytes, Limits const& limits) {
  std::istringstream in{std::string(bytes)};
  detail::text::LineReader reader(in, limits);
  std::string text;
  for (std::string line; reader.next(line);) text.append(line).append(reader.line_ended() ? "\n" : "");
  return text;
}

std::string inflated(std::string_view bytes, std::size_t most) {
  z_stream stream{};
  constexpr int either_header = 32;
  if (inflateInit2(&stream, MAX_WBITS + either_header) != Z_OK) throw std::bad_alloc();
  std::unique_ptr<z_stream, int (*)(z_stream*)> const owner(&stream, inflateEnd);
  std::string out;
  std::array<char, 1U << 14U> buffer;
  while (out.size() <= most) {
    auto const offered = static_cast<uInt>(std::min<std::size_t>(bytes.size(), 1U << 30U));
    stream.next_in = reinterpret_cast<Bytef const*>(bytes.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    int const status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw InputError("the compressed data is damaged or cut short");
    out.append(buffer.data(), buffer.size() - stream.avail_out);
    bytes.remove_prefix(offered - stream.avail_in);
    if (status != Z_STREAM_END) continue;
    if (bytes.empty()) break;
    inflateReset(&stream);  // A gzip file may be several, joined.
  }
  return out;
}

pugi::xml_document parsed_xml(std::string_view text) {
  pugi::xml_document document;
  auto const result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    std::string_view const before = text.substr(0, static_cast<std::size_t>(result.offset));
    detail::text::fail_at(static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
                          std::string("the XML is damaged or cut short (") + result.description() + ')');
  }
  if (document.document_element().next_sibling().type() == pugi::node_element)
    throw InputError("the file holds several XML documents");
  return document;
}

void refuse_more_bytes(Limits const& limits) {
  throw LimitError("this format is read whole, and the data is longer than the limit of " +
                   std::to_string(limits.line_bytes) + " bytes for a line");
}

void refuse_deeper_nesting(Limits const& limits) {
  throw LimitError("the elements nest deeper than the limit of " + std::to_string(limits.nesting));
}

}  // namespace curveproj::cli
