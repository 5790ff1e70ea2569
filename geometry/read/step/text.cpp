#include "geometry/read/step/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "geometry/read/unpack.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"

namespace guldin::step {
namespace {

constexpr auto kNowhere = std::string_view::npos;

// Characters of `width` hexadecimal digits each. Control characters become spaces.
std::string from_hexadecimal(std::string_view digits, std::size_t width, const std::string& encoding) {
  std::string bytes;
  for (; digits.size() >= width; digits.remove_prefix(width)) {
    std::uint32_t code = '?';
    std::from_chars(digits.data(), digits.data() + width, code, 16);
    code = std::max<std::uint32_t>(code, ' ');
    for (std::size_t byte = width / 2; byte-- > 0;) bytes += static_cast<char>(code >> (8 * byte));
  }
  return decode_name(bytes, encoding);
}

}  // namespace

std::string read_unpacked(const std::string& path) {
  std::string content = read_file(path, limits::kModelBytes);
  if (content.starts_with("\x1F\x8B")) content = unpack_gzip(content, path);
  if (content.starts_with("PK\3\4")) {
    std::vector<std::string> files = unpack_zip(content, path);
    std::erase_if(files, [](const std::string& text) { return text.find("ISO-10303-21;") >= 4096; });
    if (files.size() != 1) {
      throw Refusal("file-format", "the archive does not hold exactly one STEP file; unpack it and name one", {path});
    }
    content = std::move(files.front());
  }
  return decode_if_marked(std::move(content), path);
}

std::string decoded(std::string_view bytes) {
  const std::string escaped = decode_name(bytes);
  std::string text;
  int alphabet = 1;  // the part of ISO 8859 that \S\ refers to; \PA\ to \PI\ choose 1 to 9
  for (std::string_view raw = escaped; !raw.empty();) {
    std::size_t used = 1;
    const bool wide = raw.starts_with("\\X2\\") || raw.starts_with("\\X4\\");
    if (const std::size_t end = wide ? raw.find("\\X0\\", 4) : kNowhere; end != kNowhere) {
      const std::string_view digits = raw.substr(4, end - 4);
      text += raw[2] == '2' ? from_hexadecimal(digits, 4, "UTF-16BE") : from_hexadecimal(digits, 8, "UTF-32BE");
      used = end + 4;
    } else if (raw.starts_with("\\X\\") && raw.size() >= 5) {
      text += from_hexadecimal(raw.substr(3, 2), 2, "ISO-8859-1");
      used = 5;
    } else if (raw.starts_with("\\S\\") && raw.size() >= 4) {
      const char byte = static_cast<char>(static_cast<unsigned char>(raw[3]) | 0x80U);
      text += decode_name({&byte, 1}, fmt::format("ISO-8859-{}", alphabet));
      used = raw.substr(3, 2) == "''" ? 5 : 4;
    } else if (raw.size() >= 4 && raw.starts_with("\\P") && raw[2] >= 'A' && raw[2] <= 'I' && raw[3] == '\\') {
      alphabet = raw[2] - 'A' + 1;
      used = 4;
    } else {
      text += raw.front();
      if (raw.starts_with("''") || raw.starts_with("\\\\")) used = 2;
    }
    raw.remove_prefix(used);
  }
  return valid_utf8(text);
}

}  // namespace guldin::step
