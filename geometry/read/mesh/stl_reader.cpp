#include "geometry/read/mesh/stl_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "core/limits.hpp"
#include "core/text.hpp"
#include "geometry/read/damage.hpp"
#include "geometry/read/mesh/welder.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"
#include "platform/read_listener.hpp"

namespace guldin {
namespace {

static_assert(std::endian::native == std::endian::little, "binary STL is read as it lies in memory");

constexpr std::size_t kHeaderBytes = 84;
constexpr std::size_t kTriangleBytes = 50;
constexpr std::size_t kBlockBytes = 20'000 * kTriangleBytes;
// A run of zeros that is shorter than this is padding, and cannot have replaced a body.
constexpr std::size_t kLongestPadding = 4 * kTriangleBytes;

// Parses a text STL file line by line.
class TextParser {
 public:
  TextParser(const std::string& path, Welder& welder) : path_(path), welder_(welder) {}

  void take_line(std::string_view rest) {
    ++line_;
    if (rest.find('\0') != std::string_view::npos) {
      zeros_ += std::ranges::count(rest, '\0');
      const bool in_facet = state_ == State::facet || state_ == State::corners;
      if (in_facet || zeros_ >= kLongestPadding) throw damaged("zero bytes stand in its text", {path_, line_});
    }
    for (std::string_view word = take_word(rest); !word.empty(); word = take_word(rest)) {
      if (numbers_due_ > 0) {
        take_number(word);
      } else if (is(word, "vertex")) {
        begin_corner();
      } else {
        take_keyword(word, rest);
      }
    }
  }

  void finish() const {
    if (state_ != State::outside) throw damaged("it is cut off before endsolid", {path_, line_});
    if (!begun_) throw damaged("it has no line that starts with solid", {path_, line_});
  }

 private:
  enum class State { outside, between_facets, facet, corners };

  void begin_corner() {
    if (corner_count_ == 3) throw damaged("a facet has more than three corners", {path_, line_});
    ++corner_count_;
    numbers_due_ = 3;
    state_ = State::corners;
  }

  void end_facet() {
    if (state_ == State::facet || state_ == State::corners) {
      if (corner_count_ != 3) throw damaged("a facet has fewer than three corners", {path_, line_});
      if (++triangles_ > limits::kTriangles.most) throw limits::kTriangles.refusal("the mesh", {path_, line_});
      welder_.add(corners_);
    }
    corner_count_ = 0;
    state_ = State::between_facets;
  }

  // Handles any keyword but "vertex". `rest` is what follows it on its line.
  void take_keyword(std::string_view word, std::string_view& rest) {
    // "endloop" is also written "end loop" and "end_loop", and likewise for facets and solids.
    const bool ends = is(word.substr(0, 3), "end");
    std::string_view name = word;
    if (ends) name = word.size() == 3 ? take_word(rest) : word.substr(word[3] == '_' || word[3] == '-' ? 4 : 3);
    if (ends && (is(name, "loop") || is(name, "facet"))) {
      end_facet();
    } else if (is(name, "solid") || (ends && word.size() == 3)) {
      if (corner_count_ > 0) end_facet();
      state_ = ends ? State::outside : State::between_facets;
      begun_ = true;
      // The name may be any words, and a file may be all on one line.
      rest.remove_prefix(std::min({rest.find("facet normal"), rest.find("FACET NORMAL"), rest.size()}));
    } else if (is(word, "facet")) {
      if (corner_count_ > 0) end_facet();
      state_ = State::facet;
    } else if (state_ == State::facet) {
      // The normal is not used, and exporters write all sorts of things for one that they could not compute.
    } else if (state_ == State::outside || is(word, "color") || word.find_first_of("#;/") == 0) {
      rest = {};
    } else {
      throw damaged(fmt::format("'{}' is no word of STL", valid_utf8(word.substr(0, 40))), {path_, line_});
    }
  }

  static std::string_view take_word(std::string_view& rest) {
    const auto blank = [](char c) { return static_cast<unsigned char>(c) <= ' '; };
    const auto* const begin = std::find_if_not(rest.begin(), rest.end(), blank);
    const auto* const end = std::find_if(begin, rest.end(), blank);
    rest = {end, rest.end()};
    return {begin, end};
  }

  static bool is(std::string_view word, std::string_view keyword) {
    return std::equal(word.begin(), word.end(), keyword.begin(), keyword.end(),
                      [](char a, char b) { return a == b || a == b - 'a' + 'A'; });
  }

  void take_number(std::string_view word) {
    if (word.find(',') != std::string_view::npos) {  // from an exporter that follows the locale
      with_point_ = word;
      std::replace(with_point_.begin(), with_point_.end(), ',', '.');
      word = with_point_;
    }
    double& value = corners_[corner_count_ - 1][3 - numbers_due_--];
    const auto [end, error] = std::from_chars(word.begin() + (word.starts_with('+') ? 1 : 0), word.end(), value);
    if (error != std::errc() || end != word.end() || !std::isfinite(value)) {
      throw damaged("a corner's coordinate is not a number", {path_, line_});
    }
  }

  const std::string& path_;
  Welder& welder_;
  std::array<Vec3, 3> corners_{};
  std::string with_point_;
  std::size_t triangles_ = 0;
  std::size_t zeros_ = 0;
  int corner_count_ = 0;
  int numbers_due_ = 0;
  int line_ = 0;
  State state_ = State::outside;
  bool begun_ = false;
};

// The file is read in blocks, as it may be several times the size of its mesh.
class StlFile {
 public:
  StlFile(const std::string& path, const Progress& progress)
      : path_(path), progress_(progress), stream_(path, std::ios::binary) {
    std::error_code error;
    size_ = std::filesystem::file_size(path, error);
    if (!stream_ || error || size_ == 0) {
      if (!std::filesystem::is_other(path, error)) read_file(path);  // says why
      throw Refusal("file-unreadable", "this is not an ordinary file; save the mesh as one", {path});
    }
    limits::kMeshBytes.check(size_, "the file", {path});
  }

  Mesh read(double unit) {
    std::string head;
    append_block(head, 1024);
    std::uint32_t count = 0;
    if (head.size() >= kHeaderBytes) std::memcpy(&count, &head[kHeaderBytes - sizeof count], sizeof count);
    const bool size_fits = size_ == kHeaderBytes + count * kTriangleBytes;
    if (!size_fits && has_byte_order_mark(head)) {
      append_block(head, size_);
      head = decode_file(head, path_);
    }
    // A binary file may begin with "solid" too, but has zero bytes in its count or its first triangles.
    const bool has_words = lower_case(head.substr(0, 1024)).find("outer loop") != std::string::npos;
    if (!size_fits && (has_words || head.find('\0') == std::string::npos)) {
      if (lower_case(head.substr(0, 1024)).find("solid") == std::string::npos) {
        throw Refusal("file-format", "this is not an STL file; export it as STL or STEP", {path_});
      }
      return read_text(std::move(head), unit);
    }
    if (size_ < kHeaderBytes) throw damaged("it is cut off in its header", {path_});
    const std::size_t present = (size_ - kHeaderBytes) / kTriangleBytes;
    // Exporters that stream leave the count at 0.
    if (count != 0 && count != present && (count > present || (size_ - kHeaderBytes) % kTriangleBytes == 0)) {
      throw damaged(fmt::format("it should have {} triangles, but has {}", count, present), {path_});
    }
    return read_binary(count == 0 ? present : count, unit);
  }

 private:
  bool append_block(std::string& text, std::size_t bytes) {
    report(progress_, "reading", static_cast<double>(done_) / static_cast<double>(size_));
    const std::size_t before = text.size();
    text.resize(before + bytes);
    stream_.read(&text[before], static_cast<std::streamsize>(bytes));
    text.resize(before + stream_.gcount());
    if (text.size() > before) notify_read_listener(path_, done_, std::string_view(text).substr(before));
    done_ += stream_.gcount();
    return text.size() > before;
  }

  Mesh read_text(std::string text, double unit) {
    Welder welder(unit, size_ / 256);
    TextParser parser(path_, welder);
    const char line_end = text.find('\n') == std::string::npos && text.find('\r') != std::string::npos ? '\r' : '\n';
    do {
      std::size_t begin = 0;
      for (std::size_t end = text.find(line_end); end != std::string::npos; end = text.find(line_end, begin)) {
        parser.take_line(std::string_view(text).substr(begin, end - begin));
        begin = end + 1;
      }
      text.erase(0, begin);
    } while (append_block(text, kBlockBytes));
    if (!text.empty()) parser.take_line(text);
    parser.finish();
    return welder.take();
  }

  Mesh read_binary(std::size_t count, double unit) {
    limits::kTriangles.check(count, "the mesh", {path_});
    Welder welder(unit, count);
    stream_.clear();
    stream_.seekg(kHeaderBytes);
    done_ = kHeaderBytes;
    std::string block;
    std::size_t zeros = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t at = i * kTriangleBytes % kBlockBytes;
      if (at == 0) {
        block.clear();
        append_block(block, kBlockBytes);
      }
      if (at + kTriangleBytes > block.size()) throw damaged("it is cut off", {path_});
      std::array<float, 12> f{};  // the normal, which is not trusted, and three corners
      std::memcpy(f.data(), &block[at], sizeof f);
      if (!std::all_of(f.begin() + 3, f.end(), [](float x) { return std::isfinite(x); })) {
        throw damaged(fmt::format("a coordinate of triangle {} is not a number", i + 1), {path_});
      }
      zeros = std::ranges::all_of(f, [](float x) { return x == 0; }) ? zeros + kTriangleBytes : 0;
      if (zeros >= kLongestPadding) {
        throw damaged(fmt::format("it has a block of zero bytes at triangle {}", i + 1), {path_});
      }
      welder.add({Vec3{f[3], f[4], f[5]}, Vec3{f[6], f[7], f[8]}, Vec3{f[9], f[10], f[11]}});
    }
    // What follows the triangles is part of the file's checksum.
    while (append_block(block, kBlockBytes)) block.clear();
    return welder.take();
  }

  const std::string& path_;
  const Progress& progress_;
  std::ifstream stream_;
  std::size_t size_ = 0;
  std::size_t done_ = 0;
};

}  // namespace

Mesh read_stl(const std::string& path, double unit, const Progress& progress) {
  Mesh mesh = StlFile(path, progress).read(unit);
  if (mesh.triangles.empty()) throw Refusal("no-geometry", "there are no triangles in it; export it again", {path});
  return mesh;
}

}  // namespace guldin
