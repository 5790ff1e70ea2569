#include "report/export/sheets.hpp"

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

class ListSheet {
 public:
  explicit ListSheet(std::string_view name)
      : sheet_{std::string(name), 2, {{std::string(kEntryColumns[0]), std::string(kEntryColumns[1])}, SheetRow(2)}} {}

  void add(std::size_t input, const std::string& file, const ResultEntry& entry) {
    std::vector<SheetRow>& rows = sheet_.rows;
    const std::string record = entry.path.substr(0, entry.record_length);
    const auto [row, new_row] = rows_.try_emplace({input, record}, rows.size());
    if (new_row) rows.push_back({file, entry.is_total ? ResultEntry::Content() : record});
    if (entry.path == record) return;
    // Values in another unit get a column of their own. An unknown value keeps its column's place, where it has one.
    const std::string name = entry.path.substr(entry.record_length + 1);
    if (entry.content.index() == 0 && entry.unit.empty() && !has_names()) return;
    const auto [column, new_column] = columns_.try_emplace({name, entry.unit}, rows[0].size());
    if (new_column) {
      rows[0].emplace_back(name);
      rows[1].emplace_back(entry.unit);
    }
    rows[row->second].resize(rows[0].size());
    rows[row->second][column->second] = entry.content;
  }

  // Records that have names lead with them, and not with their file and their path.
  Sheet finish() && {
    const std::size_t width = has_names() ? sheet_.rows[0].size() : 0;
    for (SheetRow& row : std::span(sheet_.rows).first(width == 0 ? 0 : sheet_.rows.size())) {
      row.resize(width);
      std::rotate(row.begin(), row.begin() + 2, row.end());
    }
    return std::move(sheet_);
  }

 private:
  [[nodiscard]] bool has_names() const {
    const auto name = columns_.find({"name", ""});
    return name != columns_.end() && name->second == 2;
  }

  Sheet sheet_;
  std::map<std::pair<std::size_t, std::string>, std::size_t> rows_;
  std::map<std::pair<std::string, std::string>, std::size_t> columns_;
};

template <class Titles>
SheetRow row_of(const Titles& titles) {
  SheetRow row;
  for (const std::string_view title : titles) row.emplace_back(std::string(title));
  return row;
}

std::string warning_codes(const Results& results) {
  std::vector<std::string> codes;
  std::string text;
  for (const Warning& warning : results.warnings.list()) {
    if (std::ranges::count(codes, warning.code()) > 0) continue;
    text += (text.empty() ? "" : " ") + codes.emplace_back(warning.code());
  }
  return text;
}

}  // namespace

Sheet values_sheet(std::span<const Results> results, std::span<const ResultSpec> specs) {
  Sheet sheet{"results", 1, {row_of(kEntryColumns)}};
  for (const Results& one : results) {
    const std::string file = input_path(one);
    for (const ResultEntry& entry : entries_of(one, specs)) {
      if (entry.is_total) continue;
      sheet.rows.push_back(
          {file, entry.path, std::string(entry.symbol), entry.content, entry.unit, std::string(entry.meaning)});
    }
  }
  return sheet;
}

Sheet batch_sheet(std::span<const Results> results, std::span<const ResultSpec> specs) {
  Sheet sheet{"files", 1, {row_of(kBatchColumns)}};
  std::map<std::string, std::size_t> columns;
  for (const Results& one : results) {
    SheetRow row{input_path(one), one.refusal ? valid_utf8(one.refusal->what()) : "", warning_codes(one)};
    for (const ResultEntry& entry : one.refusal ? std::vector<ResultEntry>() : entries_of(one, specs)) {
      if (entry.is_in_list || entry.list == "warnings" || entry.path.starts_with("units.")) continue;
      const std::string title = entry.unit.empty() ? entry.path : entry.path + " (" + entry.unit + ")";
      const auto [column, is_new] = columns.try_emplace(title, sheet.rows[0].size());
      if (is_new) sheet.rows[0].emplace_back(title);
      row.resize(sheet.rows[0].size());
      row[column->second] = entry.content;
    }
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

std::vector<Sheet> list_sheets(std::span<const Results> results, std::span<const ResultSpec> specs) {
  std::map<std::string_view, ListSheet> lists;
  for (std::size_t input = 0; input < results.size(); ++input) {
    const std::string file = input_path(results[input]);
    for (const ResultEntry& entry : entries_of(results[input], specs)) {
      if (!entry.list.empty()) lists.try_emplace(entry.list, entry.list).first->second.add(input, file, entry);
    }
  }
  std::vector<Sheet> sheets;
  sheets.reserve(lists.size());
  for (auto& [name, list] : lists) sheets.push_back(std::move(list).finish());
  return sheets;
}

}  // namespace guldin
