// Tables as people and spreadsheets save them: CSV with any separator and decimal mark.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"

namespace guldin {

struct CsvRow {
  int line = 0;
  std::vector<std::string> cells;  // trimmed; below a header, one for each column
};

struct CsvColumn {
  std::string name;     // in lower case
  std::string unit;     // from "density (g/cm³)" or "x [cm]"
  std::string title{};  // as it was typed
};

// What the reader of a table looks for in its header.
struct CsvHeader {
  std::string key;                   // the column that it must have
  std::vector<std::string> numeric;  // the columns of numbers, which together show the decimal mark
  std::vector<std::string> textual{};
  // The column of each title in a row, where one may have several titles. By default, column_of() each.
  std::function<std::vector<CsvColumn>(std::span<const std::string> titles)> columns_of{};
};

// The rows that are not blank. The separator ' ' is any run of spaces.
std::vector<CsvRow> csv_rows(std::string_view text, char separator);

CsvColumn column_of(std::string_view title);

// The decimal mark of a cell whose number can be read in one way only.
std::optional<char> decimal_mark_of(std::string_view cell);

// The cell with a decimal point and without groups of digits. `mark` is the table's, where its cells show one.
std::string with_point(const std::string& cell, std::optional<char> mark, char separator);

class CsvTable {
 public:
  // The header is the row that names the key and the most other columns. Titles above it, blank rows and # comments
  // are skipped.
  CsvTable(std::string_view text, std::string file, const CsvHeader& header);

  [[nodiscard]] const std::vector<CsvColumn>& columns() const { return columns_; }
  [[nodiscard]] const std::vector<CsvRow>& rows() const { return rows_; }
  [[nodiscard]] Place header_place() const { return {file_, header_line_}; }
  // Refuses a name that two columns have.
  [[nodiscard]] std::optional<std::size_t> find_column(std::string_view name) const;

  // Empty if there is no such column.
  [[nodiscard]] std::string text(const CsvRow& row, std::string_view column) const;
  // In the engine's units; nothing for an empty cell. A bare number is in its column's unit, or else in `units`.
  // Refuses a number such as 7,850 where nothing shows whether it is near 8 or near 8000.
  [[nodiscard]] std::optional<double> quantity(const CsvRow& row, std::string_view column, const Dimension& dimension,
                                               const Units& units) const;

 private:
  void take_rows(std::vector<CsvRow> rows, std::size_t header);
  void find_decimal_mark(std::span<const std::string> numeric);

  std::string file_;
  int header_line_ = 0;
  char separator_ = ',';
  std::optional<char> decimal_mark_;
  std::vector<CsvColumn> columns_;
  std::vector<CsvRow> rows_;
};

}  // namespace guldin
