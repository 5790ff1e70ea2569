#include "core/right_to_left.hpp"

#include <utf8proc.h>

#include <algorithm>

#include "core/text.hpp"

namespace guldin {
namespace {

utf8proc_bidi_class_t class_of(std::string_view character) {
  utf8proc_int32_t code = 0;
  utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(character.data()), std::ssize(character), &code);
  return static_cast<utf8proc_bidi_class_t>(utf8proc_get_property(code)->bidi_class);
}

bool is_control(utf8proc_bidi_class_t kind) {
  return kind == UTF8PROC_BIDI_CLASS_LRE || kind == UTF8PROC_BIDI_CLASS_LRO ||
         (kind >= UTF8PROC_BIDI_CLASS_RLE && kind <= UTF8PROC_BIDI_CLASS_PDF) || kind >= UTF8PROC_BIDI_CLASS_LRI;
}

}  // namespace

std::string with_names_isolated(std::string_view text) {
  // The first such script starts at U+0590, whose first byte is 0xD6.
  if (std::ranges::none_of(text, [](unsigned char byte) { return byte >= 0xD6; })) return std::string(text);
  std::string shown;
  std::size_t end = 0;  // of the open run in `shown`; 0 if there is none
  const auto close = [&] {
    if (end > 0) shown.insert(end, "\u2069");
    end = 0;
  };
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    text.remove_prefix(character.size());
    const utf8proc_bidi_class_t kind = class_of(character);
    if (is_control(kind)) continue;
    const bool is_letter =
        kind == UTF8PROC_BIDI_CLASS_R || kind == UTF8PROC_BIDI_CLASS_AL || kind == UTF8PROC_BIDI_CLASS_AN;
    const bool is_attached = end > 0 && end == shown.size() &&
                             (kind == UTF8PROC_BIDI_CLASS_EN || kind == UTF8PROC_BIDI_CLASS_NSM ||
                              kind == UTF8PROC_BIDI_CLASS_BN || character == "-" || character == "_");
    // One space may part the words of a name. More are those between two columns.
    if (!is_letter && !is_attached && (character != " " || end != shown.size())) close();
    if (is_letter && end == 0) shown += "\u2068";
    shown += character;
    if (is_letter || is_attached) end = shown.size();
  }
  close();
  return shown;
}

}  // namespace guldin
