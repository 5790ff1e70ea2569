#include "platform/encoding.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <magic.h>

#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "platform/late_library.hpp"

namespace guldin {
namespace {

constexpr std::string_view kUtf8Mark = "\uFEFF";
constexpr char kDosEndOfFile = '\x1A';

struct Magic : LateLibrary {
  Magic() : LateLibrary(kMagic) {}

  GULDIN_LOAD(magic_open);
  GULDIN_LOAD(magic_load);
  GULDIN_LOAD(magic_setparam);
  GULDIN_LOAD(magic_buffer);
  GULDIN_LOAD(magic_close);
};

// As iconv names it, or "binary". libmagic has no name for Windows-1252: by which of its signs the text has, it gives
// that of a subset, or "unknown-8bit".
// ICU and uchardet go by the statistics of languages, and misread 4 % and 12 % of short tables in Windows-1252.
std::string detect_encoding(std::string_view bytes) {
  const Magic& magic = loaded<Magic>();
  const std::unique_ptr<magic_set, void (*)(magic_t)> cookie(magic.magic_open(MAGIC_MIME_ENCODING), magic.magic_close);
  if (!cookie) throw std::bad_alloc();
  magic.magic_load(cookie.get(), "/dev/null");  // its database describes formats, and is not needed
  magic.magic_setparam(cookie.get(), MAGIC_PARAM_ENCODING_MAX, &limits::kTextBytes.most);
  const char* name = magic.magic_buffer(cookie.get(), bytes.data(), bytes.size());
  const std::string encoding = name != nullptr ? name : "binary";
  return encoding == "us-ascii" || encoding == "iso-8859-1" || encoding == "unknown-8bit" ? "windows-1252" : encoding;
}

// Nothing if iconv does not know the encoding, or the bytes break its rules.
std::optional<std::string> convert(std::string_view bytes, const std::string& encoding) {
  std::string text(3 * bytes.size(), '\0');
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it
  char* out = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &in, &unread, &out, &room);
  iconv(converter, nullptr, nullptr, &out, &room);  // some code pages hold the last letter back for an accent
  iconv_close(converter);
  if (unread > 0) return std::nullopt;
  text.resize(text.size() - room);
  return text;
}

// Text that is UTF-8 already loads no library. Zero bytes show that it is UTF-16, or no text at all.
std::optional<std::string> to_utf8(std::string_view bytes) {
  if (is_utf8(bytes) && bytes.find('\0') == std::string_view::npos) return std::string(bytes);
  if (bytes.starts_with(kUtf8Mark)) return std::nullopt;
  return convert(bytes, detect_encoding(bytes));
}

}  // namespace

std::string decode_file(std::string_view bytes, const std::string& file) {
  if (bytes.ends_with(kDosEndOfFile)) bytes.remove_suffix(1);
  std::optional<std::string> text = to_utf8(bytes);
  if (!text) {
    throw Refusal("unknown-encoding",
                  "this is no text, or its encoding cannot be told; save it as UTF-8 (in Excel, as 'CSV UTF-8')",
                  {file});
  }
  while (text->starts_with(kUtf8Mark)) text->erase(0, kUtf8Mark.size());
  for (std::size_t at = text->find('\r'); at != std::string::npos; at = text->find('\r', at + 1)) {
    if ((*text)[at + 1] != '\n') (*text)[at] = '\n';
  }
  return std::move(*text);
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  std::string text = decode_file(bytes, file);
  std::erase(text, '\r');
  return text;
}

std::string decode_table(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw Refusal("bad-table", "this is a workbook; save its sheet as CSV", {file});
  }
  return decode_text(bytes, file);
}

bool has_byte_order_mark(std::string_view bytes) {
  return bytes.starts_with(kUtf8Mark) || bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

std::string decode_if_marked(std::string bytes, const std::string& file) {
  return has_byte_order_mark(bytes) ? decode_file(bytes, file) : std::move(bytes);
}

std::string decode_name(std::string_view bytes, const std::string& stated_encoding) {
  std::optional<std::string> name = stated_encoding.empty() ? to_utf8(bytes) : convert(bytes, stated_encoding);
  if (name) return std::move(*name);
  std::string escaped;
  while (!bytes.empty()) {
    const std::string_view character = first_character(bytes);
    escaped += is_utf8(character) ? std::string(character) : fmt::format("\\x{:02X}", character.front() & 0xFF);
    bytes.remove_prefix(character.size());
  }
  return escaped;
}

}  // namespace guldin
