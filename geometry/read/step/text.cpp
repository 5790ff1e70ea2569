#include "geometry/read/step/text.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <vector>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "geometry/kernel/guard.hpp"
#include "geometry/read/encoding.hpp"
#include "platform/files.hpp"

namespace guldin::step {
namespace {

constexpr int kGzipWindow = 16 + MAX_WBITS;
constexpr int kBareWindow = -MAX_WBITS;
constexpr std::size_t kKeptAtOnce = 100'000'000;

// Unpacks what one file holds, all of which counts towards the limit of a model.
class Inflater {
 public:
  explicit Inflater(const std::string& path) : path_(path) {}

  std::string inflated(std::string_view packed, int window) {
    // A long text is first only measured, so that a small file cannot take the memory before it is refused.
    std::string text;
    const std::size_t size = run(packed, window, kKeptAtOnce, text);
    if (size > text.size()) {
      text.clear();
      text.reserve(size);
      run(packed, window, size, text);
    }
    total_ += size;
    return text;
  }

  std::string stored(std::string_view text) {
    check(total_ += text.size());
    return std::string(text);
  }

 private:
  void check(std::size_t size) const { limits::kModelBytes.check(size, "unpacked, the file", {path_}); }

  // Keeps up to `most` bytes, and gives the number of all.
  std::size_t run(std::string_view packed, int window, std::size_t most, std::string& text) const {
    z_stream stream{};
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    int status = inflateInit2(&stream, window);
    std::array<char, 1U << 16U> block{};
    while (status == Z_OK && total_ + stream.total_out <= limits::kModelBytes.most) {
      stream.next_out = reinterpret_cast<Bytef*>(block.data());
      stream.avail_out = block.size();
      status = inflate(&stream, Z_NO_FLUSH);
      if (stream.total_out <= most) text.append(block.data(), block.size() - stream.avail_out);
    }
    const std::size_t size = stream.total_out;
    inflateEnd(&stream);
    check(total_ + size);
    if (status != Z_STREAM_END) throw damaged("its compressed data is cut off or garbled", {path_});
    return size;
  }

  const std::string& path_;
  std::size_t total_ = 0;
};

// The one STEP file in a zip archive. The offsets are those of PKWARE's APPNOTE, section 4.3.
std::string unzipped(std::string_view zip, const std::string& path) {
  const auto bytes = [&](std::size_t at, std::size_t count) {
    if (at > zip.size() || count > zip.size() - at) throw damaged("the archive is cut off", {path});
    return zip.substr(at, count);
  };
  const auto number = [&](std::size_t at, std::size_t count) {
    const std::string_view digits = bytes(at, count);
    std::size_t value = 0;
    while (count-- > 0) value = value * 256 + static_cast<unsigned char>(digits[count]);
    return value;
  };
  const std::size_t end = std::min(zip.rfind("PK\5\6"), zip.size());
  Inflater inflater(path);
  std::vector<std::string> texts;
  std::size_t at = number(end + 16, 4);
  for (std::size_t left = number(end + 10, 2); left > 0; --left) {
    const std::size_t header = number(at + 42, 4);
    const std::string_view data =
        bytes(header + 30 + number(header + 26, 2) + number(header + 28, 2), number(at + 20, 4));
    std::string text = number(at + 10, 2) == 0 ? inflater.stored(data) : inflater.inflated(data, kBareWindow);
    if (text.find("ISO-10303-21;") < 4096) texts.push_back(std::move(text));
    at += 46 + number(at + 28, 2) + number(at + 30, 2) + number(at + 32, 2);
  }
  if (texts.size() != 1) {
    throw Refusal("file-format", "the archive does not hold exactly one STEP file; unpack it and name one", {path});
  }
  return std::move(texts.front());
}

std::uint32_t hexadecimal(std::string_view digits) {
  std::uint32_t code = 0xFFFD;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  return code;
}

// The digits between \X2\ or \X4\ and \X0\, `width` to a character. Surrogate pairs are joined.
void append_wide(std::string& text, std::string_view digits, std::size_t width) {
  for (std::size_t i = 0; i + width <= digits.size(); i += width) {
    std::uint32_t code = hexadecimal(digits.substr(i, width));
    if (code >= 0xD800 && code < 0xDC00 && i + 2 * width <= digits.size()) {
      i += width;
      code = 0x10000 + (code - 0xD800) * 0x400 + (hexadecimal(digits.substr(i, width)) - 0xDC00);
    }
    append_utf8(text, std::max<std::uint32_t>(code, ' '));
  }
}

}  // namespace

std::string read_unpacked(const std::string& path) {
  std::string content = read_file(path, limits::kModelBytes);
  if (content.starts_with("\x1F\x8B")) content = Inflater(path).inflated(content, kGzipWindow);
  if (content.starts_with("PK\3\4")) content = unzipped(content, path);
  return unmarked(std::move(content));
}

std::string decoded(std::string_view raw) {
  std::string text;
  int alphabet = 1;  // the part of ISO 8859 that \S\ refers to; \PA\ to \PI\ choose 1 to 9
  while (!raw.empty()) {
    std::size_t used = 1;
    const bool wide = raw.starts_with("\\X2\\") || raw.starts_with("\\X4\\");
    if (const std::size_t end = wide ? raw.find("\\X0\\", 4) : std::string_view::npos; end != std::string_view::npos) {
      append_wide(text, raw.substr(4, end - 4), raw[2] == '2' ? 4 : 8);
      used = end + 4;
    } else if (raw.starts_with("\\X\\") && raw.size() >= 5) {
      append_utf8(text, hexadecimal(raw.substr(3, 2)));
      used = 5;
    } else if (raw.starts_with("\\S\\") && raw.size() >= 4) {
      const char byte = static_cast<char>(static_cast<unsigned char>(raw[3]) | 0x80U);
      text += decode_code_page({&byte, 1}, "ISO-8859-" + std::to_string(alphabet));
      used = raw.substr(3, 2) == "''" ? 5 : 4;
    } else if (raw.size() >= 4 && raw.starts_with("\\P") && raw[2] >= 'A' && raw[2] <= 'I' && raw[3] == '\\') {
      alphabet = raw[2] - 'A' + 1;
      used = 4;
    } else if (const std::size_t length = utf8_length(raw); length > 0) {
      text += raw.substr(0, length);
      used = length;
    } else {
      append_utf8(text, static_cast<unsigned char>(raw[0]));
      if (raw.starts_with("''") || raw.starts_with("\\\\")) used = 2;
    }
    raw.remove_prefix(used);
  }
  return text;
}

}  // namespace guldin::step
