// Results as rows and columns, for CSV files and workbooks.
#pragma once

#include "report/export/entries.hpp"

namespace guldin {

using SheetRow = std::vector<ResultEntry::Content>;

struct Sheet {
  std::string name;
  std::size_t head_rows = 1;
  std::vector<SheetRow> rows;  // none is longer than the first
};

// The first titles of a batch's table, by which Guldin knows it again.
inline constexpr std::array<std::string_view, 3> kBatchColumns{"file", "refusal", "warnings"};

// A row for each value.
Sheet values_sheet(std::span<const Results> results, std::span<const ResultSpec> specs);

// A row for each input and a column for each figure, with its unit in its title. Lists of records are left out.
Sheet batch_sheet(std::span<const Results> results, std::span<const ResultSpec> specs);

// One for each list, with a row for each record under a row of names and a row of units.
std::vector<Sheet> list_sheets(std::span<const Results> results, std::span<const ResultSpec> specs);

}  // namespace guldin
