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

protocol::Block block_of(const Figure& figure) {
  return protocol::FigureBlock{.role = role_of(figure),
                               .combination = null_if_empty(figure.combination),
                               .caption = figure.caption,
                               .width = figure.width,
                               .height = figure.height,
                               .svg = to_svg(figure)};
}

protocol::Block block_of(const Heading& heading) { return protocol::TextBlock{BlockType::heading, heading.text}; }
protocol::Block block_of(const Note& note) { return protocol::TextBlock{BlockType::note, note.text}; }

protocol::Block block_of(const Table& table) {
  protocol::TableBlock block{table.kind == Table::Kind::quantities ? BlockType::quantities : BlockType::listing,
                             table.title};
  for (const Column& column : table.columns) {
    block.columns.push_back({column.title, column.numeric, null_if_empty(column.meaning)});
  }
  for (const Row& row : table.rows) {
    block.rows.push_back({row.path});
    for (const Cell& cell : row.cells) block.rows.back().cells.push_back({cell.text, cell.number});
  }
  return block;
}

}  // namespace

std::vector<protocol::Block> blocks_of(const Document& document) {
  std::vector<protocol::Block> blocks;
  blocks.reserve(document.blocks.size());
  for (const Block& block : document.blocks) {
    blocks.push_back(std::visit([](const auto& one) { return block_of(one); }, block));
  }
  return blocks;
}

}  // namespace guldin
