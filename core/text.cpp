#include "core/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <stdexcept>

namespace guldin {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xFFFD;

// Takes one character off the front; a byte that starts none gives U+FFFD.
char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t more = 1U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  if (lead < 0xC2 || lead > 0xF4 || text.size() < more) return kReplacement;
  char32_t code = lead & (0x3FU >> more);
  for (const char byte : text.substr(0, more)) {
    if ((byte & 0xC0) != 0x80) return kReplacement;
    code = code << 6U | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 4> kLeast{0, 0x80, 0x800, 0x10000};
  if (code < kLeast[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return kReplacement;
  text.remove_prefix(more);
  return code;
}

std::u32string characters(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) codes += take_character(text);
  return codes;
}

std::string utf8(std::u32string_view codes) {
  constexpr std::array<unsigned, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  std::string text;
  for (const char32_t code : codes) {
    const int more = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
    text += static_cast<char>(kLead[more] | code >> (6 * more));
    for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80U | (code >> (6 * i) & 0x3FU));
  }
  return text;
}

// `step` is the size of the encoding's code unit, which is skipped where it means nothing.
std::string converted(std::string bytes, const char* encoding, std::size_t step) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(fmt::format("this system cannot decode {}", encoding));
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  while (iconv(converter, &in, &unread, &out, &room) == static_cast<std::size_t>(-1) && unread >= step) {
    in += step;
    unread -= step;
    out = std::copy_n("\uFFFD", 3, out);
    room -= 3;
  }
  // Some code pages hold the last letter back, in case an accent follows.
  iconv(converter, nullptr, nullptr, &out, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return text;
}

struct Encoding {
  std::string_view name;
  std::size_t step = 1;
};

constexpr std::string_view kLegacy = "WINDOWS-1252";

Encoding encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return {"UTF-32", 4};
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return {"UTF-16", 2};
  // Without a mark, UTF-16 shows in the zero bytes of its digits and separators.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < bytes.size(); ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
  if (zeros[1] > 2 * zeros[0] + bytes.size() / 16) return {"UTF-16LE", 2};
  if (zeros[0] > 2 * zeros[1] + bytes.size() / 16) return {"UTF-16BE", 2};
  // A stray byte does not make a legacy file of one whose other accents are UTF-8.
  const std::u32string codes = characters(bytes);
  const auto broken = std::count(codes.begin(), codes.end(), kReplacement);
  const auto beyond_ascii = std::count_if(codes.begin(), codes.end(), [](char32_t code) { return code >= 0x80; });
  return {bytes.starts_with("\uFEFF") || broken == 0 || beyond_ascii > 2 * broken ? "UTF-8" : kLegacy};
}

std::string in_utf8(std::string_view bytes) {
  const auto [name, step] = encoding_of(bytes);
  return name == "UTF-8" ? valid_utf8(bytes) : converted(std::string(bytes), std::string(name).c_str(), step);
}

char32_t lower(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (within('A', 'Z') || (within(0xC0, 0xDE) && code != 0xD7) || within(0x391, 0x3AB) || within(0x410, 0x42F)) {
    return code + 0x20;
  }
  if (within(0x400, 0x40F)) return code + 0x50;
  if (within(0x100, 0x137) || within(0x14A, 0x177)) return code | 1U;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return code + code % 2;
  return code < U' ' || code == 0xA0 || code == 0x3000 ? U' ' : code;
}

// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(const std::u32string& a, const std::u32string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  const std::string decoded = in_utf8(bytes);
  std::string_view rest = decoded;
  while (rest.starts_with("\uFEFF")) rest.remove_prefix(3);
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);  // the end-of-file mark of DOS
  std::string text;
  text.reserve(rest.size());
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] != '\r') {
      text += rest[i];
    } else if (!rest.substr(i + 1).starts_with('\n')) {
      text += '\n';
    }
  }
  return text;
}

bool is_legacy_text(std::string_view bytes) { return encoding_of(bytes).name == kLegacy; }

std::string decode_code_page(std::string_view bytes, const std::string& encoding) {
  return converted(std::string(bytes), encoding.c_str(), 1);
}

std::string valid_utf8(std::string_view text) { return utf8(characters(text)); }

std::string_view trimmed(std::string_view text) {
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00A0", "\u202F", "\u200B", "\uFEFF"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::string listed(std::span<const std::string> items, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == most) return fmt::format("{} and {} more", text, items.size() - most);
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::string folded(std::string_view text) {
  std::u32string codes = characters(trimmed(text));
  std::transform(codes.begin(), codes.end(), codes.begin(), lower);
  const auto both_spaces = [](char32_t a, char32_t b) { return a == U' ' && b == U' '; };
  codes.erase(std::unique(codes.begin(), codes.end(), both_spaces), codes.end());
  return std::string(trimmed(utf8(codes)));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const char32_t code : characters(text)) {
    const bool combining = code >= 0x300 && code <= 0x36F;
    const bool wide = (code >= 0x2E80 && code <= 0xD7A3) || (code >= 0xFF01 && code <= 0xFF60);
    if (!combining) width += wide ? 2 : 1;
  }
  return width;
}

std::string nearest_spelling(std::string_view word, std::span<const std::string> candidates) {
  const std::u32string typed = characters(folded(word));
  std::string nearest;
  std::size_t least = std::u32string::npos;
  for (const std::string& candidate : candidates) {
    const std::u32string known = characters(folded(candidate));
    const std::size_t distance = edit_distance(typed, known);
    const bool close =
        distance <= (typed.size() + 1) / 3 || (std::min(typed.size(), known.size()) >= 3 &&
                                               (known.find(typed) != std::u32string::npos || typed.starts_with(known)));
    if (close && distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view word, std::span<const std::string> candidates) {
  const std::string nearest = nearest_spelling(word, candidates);
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace guldin
