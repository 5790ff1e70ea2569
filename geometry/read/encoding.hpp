// Text as editors and other systems save it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace guldin {

void append_utf8(std::string& text, std::uint32_t code);

// The length of the UTF-8 sequence of several bytes that begins `text`, or 0.
std::size_t utf8_length(std::string_view text);

bool has_byte_order_mark(std::string_view content);

// Without its byte order mark, and as UTF-8 if the mark says UTF-16.
std::string unmarked(std::string content);

// The file's name without folder and ending, in UTF-8: bytes that are not are taken as Latin-1.
std::string stem_of(const std::string& path);

}  // namespace guldin
