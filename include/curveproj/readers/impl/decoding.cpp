#include "curveproj/readers/detail/decoding.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <new>
#include <sstream>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"

namespace curveproj::detail::readers {
namespace {

class Entities {
 public:
  Entities(std::string_view document, Limits const& limits) : whole_(document), limits_(limits) {
    constexpr std::string_view mark = "<!ENTITY";
    for (std::size_t at = document.find(mark); at != std::string_view::npos; at = document.find(mark)) {
      document.remove_prefix(at + mark.size());
      std::string_view const name =
          table::trimmed(document.substr(0, document.find_first_of("\"'>")), " \t\n");
      document.remove_prefix(std::min(document.find_first_of("\"'>"), document.size()));
      std::size_t const end =
          document.empty() || document[0] == '>' ? std::string_view::npos : document.find(document[0], 1);
      if (end == std::string_view::npos) continue;
      // One that names a file has a word after its name, and so is never found.
      texts_.emplace(name, document.substr(1, end - 1));
      document.remove_prefix(end);
    }
    body_ = texts_.empty() ? "" : document;
  }

  [[nodiscard]] std::string expanded() {
    std::string out(whole_.substr(0, whole_.size() - body_.size()));
    expand(body_, out, 0);
    return out;
  }

 private:
  void expand(std::string_view text, std::string& out, int depth) {
    if (depth > limits_.nesting) refuse_deeper_nesting(limits_);
    // A text with no markup may stand within an attribute's own quotes.
    bool const in_quotes = depth > 0 && !table::contains(text, "<");
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (++steps_ % 4096 == 0) checkpoint();
      if (steps_ > limits_.line_bytes) refuse_more_bytes(limits_);
      auto const entity =
          text[i] == '&'
              ? texts_.find(text.substr(i + 1, std::min<std::size_t>(text.substr(i + 1, 100).find(';'), 100)))
              : texts_.end();
      if (entity != texts_.end()) {
        expand(entity->second, out, depth + 1);
        i += entity->first.size() + 1;
      } else if (in_quotes && (text[i] == '"' || text[i] == '\'')) {
        out += text[i] == '"' ? "&quot;" : "&apos;";
      } else {
        out += text[i];
      }
    }
  }

  std::string_view whole_;
  std::string_view body_;  // What follows the declarations
  Limits limits_;
  std::map<std::string_view, std::string_view> texts_;
  std::size_t steps_ = 0;
};

}  // namespace

std::string decoded_text(std::string_view bytes, Limits const& limits) {
  std::istringstream in{std::string(bytes)};
  text::LineReader reader(in, limits);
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
    checkpoint();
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

std::string with_entities(std::string_view xml, Limits const& limits) {
  return Entities(xml, limits).expanded();
}

pugi::xml_document parsed_xml(std::string_view text) {
  pugi::xml_document document;
  auto const result = document.load_buffer(text.data(), text.size(), pugi::parse_default | pugi::parse_pi,
                                           pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    std::string_view const before = text.substr(0, static_cast<std::size_t>(result.offset));
    text::fail_at(static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n')) + 1,
                  std::string("the XML is damaged or cut short (") + result.description() + ')');
  }
  auto const is_element = [](pugi::xml_node node) { return node.type() == pugi::node_element; };
  if (std::count_if(document.begin(), document.end(), is_element) > 1)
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

}  // namespace curveproj::detail::readers
