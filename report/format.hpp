// The formats of files, each known by its ending.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/document.hpp"
#include "report/title_block.hpp"

namespace guldin {

struct Presentation;

enum class Paper { a4, letter };

// Guldin's drawings, workbooks and models carry this, by which it knows them again.
inline constexpr std::string_view kWrittenByGuldin = "Written by Guldin";

// Hears the index of the results whose figures are about to be drawn, and none when that is over.
using DrawingListener = std::function<void(std::optional<std::size_t>)>;

// What the page formats show: the results' document with its figures, under a head that says where they come from.
struct Report {
  std::string title;
  std::vector<Block> blocks;
  TitleBlock title_block{};
  bool is_data_sheet = false;  // of one section or one part, to be set on one page. Any other report is a calculation
};

// What a format writes: the results of any number of inputs.
struct Output {
  const Presentation& presentation;
  std::span<const Results> results;
  Paper paper = Paper::a4;
  bool per_part = false;
  DocumentOptions numbers{};  // its digits and its sign of products
  DrawingListener drawing{};
  TitleBlock title_block{};  // what it gives comes before a study's own
  std::vector<Report> laid_out{};

  // From the first input that has results, whose units a drawing or a model takes.
  [[nodiscard]] std::span<const Results> measured() const;
  // Made once for all the page formats.
  std::span<const Report> reports();
};

struct Format {
  enum class Reads { values, structs };

  std::string_view ending;
  Reads reads;
  std::string (*write)(Output&);  // it may refuse results that do not suit it
  std::string_view needs{};       // the only kind of topic that it holds, which is also the command that gives one
};

// Those that hold any results, and then the analyses' own.
std::vector<Format> formats_of(const Presentation& presentation);

}  // namespace guldin
