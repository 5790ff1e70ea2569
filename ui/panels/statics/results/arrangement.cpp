#include "ui/panels/statics/results/arrangement.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace guldin {
namespace {

using protocol::Block;
using protocol::RunResult;
using protocol::TableBlock;

constexpr std::string_view kCheckPrefix = "check.";

// A study of sections alone has nothing else to show, whereas a material alone makes a table of mass.
bool is_of_other_tab(const RunResult& result, const std::string& path) {
  static constexpr std::array<std::string_view, 5> kOfSectionTab{"section", "stress", "revolve", "surface", "curve"};
  const std::string table = path.substr(0, path.find('.'));
  return table == "mass" || (result.statics && std::ranges::count(kOfSectionTab, table) > 0);
}

bool is_heading(const Block& block) {
  const auto* text = std::get_if<protocol::TextBlock>(&block);
  return text != nullptr && text->type == protocol::BlockType::heading;
}

// Empty unless it is a table.
std::string first_path(const Block& block) {
  const auto* table = std::get_if<TableBlock>(&block);
  return table != nullptr && !table->rows.empty() ? table->rows.front().path : "";
}

void put_other_tabs_last(RunResult& result) {
  std::vector<Block> own;
  std::vector<Block> others;
  const auto end = result.document.end();
  for (auto first = result.document.begin(); first != end;) {
    const auto next = std::find_if(first + 1, end, is_heading);
    const auto table = std::find_if(first, next, [](const Block& block) { return !first_path(block).empty(); });
    std::move(first, next,
              std::back_inserter(table != next && is_of_other_tab(result, first_path(*table)) ? others : own));
    first = next;
  }
  std::move(others.begin(), others.end(), std::back_inserter(own));
  result.document = std::move(own);
}

// The first column, the outcome, becomes a sign before the name. The last, which says what is checked, becomes a note.
void narrow_checks(RunResult& result) {
  const auto block =
      std::ranges::find_if(result.document, [](const Block& one) { return first_path(one).starts_with(kCheckPrefix); });
  if (block == result.document.end()) return;
  auto& table = std::get<TableBlock>(*block);
  if (table.columns.size() < 3) return;
  table.title = "Checks";
  table.columns = {table.columns.begin() + 1, table.columns.end() - 1};
  std::string note;
  for (protocol::Row& row : table.rows) {
    const std::string name = row.cells.at(1).text;
    const protocol::CheckOutcome& check = result.check[name];
    std::string that = row.cells.back().text;
    // A warning gives the reason already.
    if (check.reason) that = that.substr(0, that.find(" (" + *check.reason));
    note.append(note.empty() ? "" : "\n").append(name).append(": ").append(that);
    row.cells = {row.cells.begin() + 1, row.cells.end() - 1};
    row.cells.front().text.insert(0, std::string(sign_of(check)) + " ");
  }
  result.document.insert(block + 1, protocol::TextBlock{.text = note});
}

}  // namespace

const char* sign_of(const protocol::CheckOutcome& check) { return check.passed ? "✓" : (check.reason ? "?" : "✗"); }

void arrange_for_statics(RunResult& result) {
  // Without a structure, whose weights show it, the centre of a mass explains how it tips, hangs or floats.
  std::erase_if(result.marks, [&](const Mark& mark) {
    return is_of_other_tab(result, mark.path) && (result.statics || mark.role != "centroid");
  });
  put_other_tabs_last(result);
  narrow_checks(result);
  // The verdict says that these are first figures, on which no check is decided yet.
  if (result.verdict.coarse)
    std::erase_if(result.warning_details,
                  [](const protocol::WarningDetail& warning) { return warning.table == "check"; });
}

}  // namespace guldin
