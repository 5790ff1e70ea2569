#include "plugin/methods/document.hpp"

#include "plugin/protocol/errors.hpp"
#include "report/document.hpp"
#include "report/write/svg.hpp"

namespace guldin {
namespace {

using protocol::BlockType;
using protocol::FigureRole;
using protocol::null_if_empty;

FigureRole role_of(const Figure& figure) {
  if (figure.role == Figure::Role::whole_free_body) return FigureRole::whole_free_body;
  if (figure.role == Figure::Role::diagram) return FigureRole::diagram;
  return figure.role == Figure::Role::mohr_circle ? FigureRole::mohr_circle : FigureRole::other;
}

protocol::FigureBlock block_of(const Figure& figure) {
  return {.role = role_of(figure),
          .combination = null_if_empty(figure.combination),
          .caption = figure.caption,
          .width = figure.width,
          .height = figure.height,
          .svg = to_svg(figure)};
}

protocol::TextBlock block_of(const Heading& heading) { return {BlockType::heading, heading.text}; }
protocol::TextBlock block_of(const Note& note) { return {BlockType::note, note.text}; }

protocol::TableBlock block_of(const Table& table) {
  protocol::TableBlock block{table.kind == Table::Kind::quantities ? BlockType::quantities : BlockType::listing,
                             table.title};
  for (const Column& column : table.columns) {
    block.columns.push_back({column.title, column.numeric, null_if_empty(column.meaning)});
  }
  for (const Row& row : table.rows) {
    block.rows.push_back({row.path, {}, null_if_empty(row.remark)});
    for (const Cell& cell : row.cells) block.rows.back().cells.push_back({cell.text, cell.number});
  }
  return block;
}

// After a topic's lead table, each other table starts a fold, which takes in the notes that follow it.
class Folds {
 public:
  // Each gives the title of the block's fold, which is empty if it is in none.
  const std::string& of(const Heading& /*heading*/) {
    has_lead_ = false;
    return title_ = "";
  }
  [[nodiscard]] const std::string& of(const Note& /*note*/) const { return title_; }
  const std::string& of(const Table& table) {
    has_lead_ = has_lead_ || table.is_lead;
    return title_ = has_lead_ && !table.is_lead ? table.title : "";
  }
  const std::string& of(const Figure& figure) {
    if (has_lead_ && figure.role == Figure::Role::mohr_circle) title_ = "Mohr's circle";
    return title_;
  }

 private:
  bool has_lead_ = false;
  std::string title_;
};

}  // namespace

std::vector<protocol::Block> blocks_of(const Document& document) {
  std::vector<protocol::Block> blocks;
  blocks.reserve(document.blocks.size());
  Folds folds;
  const auto add = [&](const auto& one) {
    auto block = block_of(one);
    block.fold = null_if_empty(folds.of(one));
    blocks.emplace_back(std::move(block));
  };
  for (const Block& block : document.blocks) std::visit(add, block);
  return blocks;
}

}  // namespace guldin
