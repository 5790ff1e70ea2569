// The blocks of a document.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace guldin::protocol {

enum class BlockType { unknown, heading, note, listing, quantities, figure };

// A heading or a note.
struct TextBlock {
  BlockType type = BlockType::note;
  std::string text{};
  std::optional<std::string> fold{};  // in a panel, neighbouring blocks with the same title fold away under it
};

struct Column {
  std::string title{};
  bool numeric = false;
  std::optional<std::string> meaning{};
};

struct Cell {
  std::string text{};
  std::optional<double> number{};  // unrounded
};

struct Row {
  std::string path{};  // of its result
  std::vector<Cell> cells{};
  std::optional<std::string> remark{};  // a warning that concerns this figure
};

// A listing, or quantities with the columns symbol, value, unit, the value in a friendlier unit, and meaning.
struct TableBlock {
  BlockType type = BlockType::listing;
  std::string title{};
  std::vector<Column> columns{};
  std::vector<Row> rows{};
  std::optional<std::string> fold{};
};

enum class FigureRole { other, whole_free_body, diagram, mohr_circle };

struct FigureBlock {
  BlockType type = BlockType::figure;
  FigureRole role = FigureRole::other;
  std::optional<std::string> combination{};
  std::string caption{};
  double width = 1;  // in points, like the height
  double height = 1;
  std::string svg{};
  std::optional<std::string> fold{};
};

// A block of an unknown type is read as std::monostate.
using Block = std::variant<std::monostate, TextBlock, TableBlock, FigureBlock>;

}  // namespace guldin::protocol
