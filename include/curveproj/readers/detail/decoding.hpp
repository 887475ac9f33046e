#pragma once

// Encodings, compression and XML, as several readers need them. Each function throws `InputError`.

#include <cstddef>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "curveproj/core/limits.hpp"

namespace curveproj::detail::readers {

/// UTF-8 with LF line ends. The last line has an end only if it had one.
[[nodiscard]] std::string decoded_text(std::string_view bytes, Limits const& limits);

/// From zlib's format or gzip's. It stops as soon as it has more than `most` bytes.
[[nodiscard]] std::string inflated(std::string_view bytes, std::size_t most);

/// With the entities that it declares replaced by their texts, as XML asks and pugixml does not.
[[nodiscard]] std::string with_entities(std::string_view xml, Limits const& limits);

/// Expands no entity that the document declares, and opens no other file.
[[nodiscard]] pugi::xml_document parsed_xml(std::string_view text);

[[noreturn]] void refuse_more_bytes(Limits const& limits);
[[noreturn]] void refuse_deeper_nesting(Limits const& limits);

}  // namespace curveproj::detail::readers
