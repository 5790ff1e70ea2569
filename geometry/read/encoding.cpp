#include "geometry/read/encoding.hpp"

#include <filesystem>

namespace guldin {

void append_utf8(std::string& text, std::uint32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned trailing = code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3);
  text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
  while (trailing-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * trailing)) & 0x3FU));
}

std::size_t utf8_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(i < text.size() ? text[i] : 0); };
  const unsigned lead = byte(0);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  if ((lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xED && byte(1) > 0x9F)) return 0;
  if ((lead == 0xF0 && byte(1) < 0x90) || (lead == 0xF4 && byte(1) > 0x8F)) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return 0;
  }
  return length;
}

bool has_byte_order_mark(std::string_view content) {
  return content.starts_with("\xEF\xBB\xBF") || content.starts_with("\xFF\xFE") || content.starts_with("\xFE\xFF");
}

std::string unmarked(std::string content) {
  if (!has_byte_order_mark(content)) return content;
  if (content.front() == '\xEF') return content.substr(3);
  const std::size_t high = content.front() == '\xFF' ? 1 : 0;
  const auto unit_at = [&](std::size_t i) {
    return 256U * static_cast<unsigned char>(content[i + high]) + static_cast<unsigned char>(content[i + 1 - high]);
  };
  std::string text;
  for (std::size_t i = 2; i + 1 < content.size(); i += 2) {
    std::uint32_t code = unit_at(i);
    if (code >= 0xD800 && code < 0xDC00 && i + 3 < content.size()) {
      i += 2;
      code = 0x10000 + (code - 0xD800) * 0x400 + (unit_at(i) - 0xDC00);
    }
    append_utf8(text, code);
  }
  return text;
}

std::string stem_of(const std::string& path) {
  const std::string raw = std::filesystem::path(path).stem().string();
  std::string stem;
  for (std::size_t i = 0; i < raw.size();) {
    const std::size_t length = utf8_length(std::string_view(raw).substr(i));
    stem.append(raw, i, length);
    i += length;
    if (length == 0) append_utf8(stem, static_cast<unsigned char>(raw[i++]));
  }
  return stem;
}

}  // namespace guldin
