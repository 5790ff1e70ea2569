#include "core/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "core/expression.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::string_view kDigits = "0123456789";

// Splits text into rows of cells, with quotes as in RFC 4180. The separator ' ' is any run of spaces. Messages need
// each row's line, which libcsv does not give; nor does conda-forge have it.
class RowReader {
 public:
  RowReader(std::string_view text, char separator) : rest_(text), separator_(separator) {}

  std::vector<CsvRow> rows() {
    std::vector<CsvRow> rows;
    for (; !rest_.empty(); ++line_) {
      CsvRow row{line_, {cell()}};
      while (take(separator_)) row.cells.push_back(cell());
      take('\n');
      if (std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& text) { return !text.empty(); })) {
        rows.push_back(std::move(row));
      }
    }
    return rows;
  }

 private:
  bool take(char sign) {
    const bool found = rest_.starts_with(sign);
    if (found) rest_.remove_prefix(1);
    return found;
  }

  std::string cell() {
    if (++cells_ > limits::kTableCells.most) throw limits::kTableCells.refusal("the table", {"", line_});
    while (take(' ')) continue;
    std::string text;
    // A quote that is never closed is part of the text.
    if (rest_.starts_with('"') && rest_.find('"', 1) != kNowhere) {
      for (take('"'); !rest_.empty(); rest_.remove_prefix(1)) {
        if (take('"') && !rest_.starts_with('"')) break;
        if (rest_.front() == '\n') ++line_;
        text += rest_.front();
      }
    }
    for (; !rest_.empty() && rest_.front() != separator_ && rest_.front() != '\n'; rest_.remove_prefix(1)) {
      text += rest_.front();
    }
    return std::string(trimmed(text));
  }

  std::string_view rest_;
  char separator_;
  int line_ = 1;
  std::size_t cells_ = 0;
};

// The digits with which a cell starts, with their points and commas, and without the spaces and apostrophes of
// "7 850" and "7'850".
struct Numeral {
  std::string digits;
  std::string sign;
  std::string rest;
};

Numeral numeral_of(std::string_view cell) {
  Numeral numeral;
  if (cell.starts_with('-') || cell.starts_with('+')) numeral.sign = cell.substr(0, 1);
  cell.remove_prefix(numeral.sign.size());
  for (bool more = true; more;) {
    const std::string_view run = cell.substr(0, cell.find_first_not_of("0123456789.,"));
    numeral.digits += run;
    cell.remove_prefix(run.size());
    more = false;
    for (const std::string_view gap : {" ", "'", "’", "\u00A0", "\u202F", "\u2009"}) {
      if (more || run.empty() || !cell.starts_with(gap)) continue;
      more = cell.substr(gap.size(), cell.substr(gap.size()).find_first_not_of(kDigits)).size() == 3;
      if (more) cell.remove_prefix(gap.size());
    }
  }
  numeral.rest = cell;
  return numeral;
}

// The digits with a decimal point and no groups, if they make a number with this decimal mark.
std::optional<std::string> read_with(std::string_view digits, char mark) {
  const std::string_view whole = digits.substr(0, digits.find(mark));
  const std::string_view decimals = digits.substr(std::min(whole.size() + 1, digits.size()));
  if (decimals.find_first_not_of(kDigits) != kNowhere) return std::nullopt;
  const std::vector<std::string_view> groups = split(whole, mark == '.' ? ',' : '.');
  std::string plain(groups.front());
  if (groups.size() > 1 && (plain.empty() || plain.size() > 3 || plain.front() == '0')) return std::nullopt;
  for (std::size_t i = 1; i < groups.size(); ++i) {
    if (groups[i].size() != 3) return std::nullopt;
    plain += groups[i];
  }
  return decimals.empty() ? plain : plain + "." + std::string(decimals);
}

// The decimal mark, where the numeral can be read in one way only.
std::optional<char> evident_mark(const Numeral& numeral) {
  const bool point = read_with(numeral.digits, '.').has_value();
  const bool comma = read_with(numeral.digits, ',').has_value();
  if (point != comma) return point ? '.' : ',';
  const bool exponent = numeral.rest.starts_with('e') || numeral.rest.starts_with('E');
  const std::size_t mark = numeral.digits.find_first_of(".,");
  if (point && exponent && mark != kNowhere) return numeral.digits[mark];
  return std::nullopt;
}

// A text as one separator splits it.
struct Splitting {
  char separator = ',';
  std::vector<CsvRow> rows{};
  std::size_t header = 0;
  std::vector<CsvColumn> columns{};
  std::size_t known = 0;  // the wanted columns that the header names; 0 if no row names the key
};

std::vector<CsvColumn> columns_in(const CsvRow& row, const CsvHeader& header) {
  if (header.columns_of) return header.columns_of(row.cells);
  std::vector<CsvColumn> columns;
  for (const std::string& title : row.cells) columns.push_back(column_of(title));
  return columns;
}

// A title may hold the key too, so the row that names the most wanted columns is the header.
Splitting split_by(char separator, std::string_view text, const CsvHeader& header) {
  Splitting splitting{separator, csv_rows(text, separator)};
  for (std::size_t i = 0; i < splitting.rows.size(); ++i) {
    if (splitting.rows[i].cells.size() < 2) continue;
    std::vector<CsvColumn> columns = columns_in(splitting.rows[i], header);
    const auto is_named = [&](const std::string& name) {
      return std::ranges::count(columns, name, &CsvColumn::name) > 0;
    };
    if (!is_named(header.key)) continue;
    const auto known = static_cast<std::size_t>(1 + std::ranges::count_if(header.numeric, is_named) +
                                                std::ranges::count_if(header.textual, is_named));
    if (known <= splitting.known) continue;
    splitting.header = i;
    splitting.columns = std::move(columns);
    splitting.known = known;
  }
  return splitting;
}

}  // namespace

std::vector<CsvRow> csv_rows(std::string_view text, char separator) { return RowReader(text, separator).rows(); }

CsvColumn column_of(std::string_view title) {
  const std::string typed(title);
  if (title.starts_with('#')) title.remove_prefix(1);
  const std::size_t open = title.find_first_of("([");
  if (open == kNowhere || !(title.ends_with(')') || title.ends_with(']'))) return {folded(title), "", typed};
  return {folded(title.substr(0, open)), std::string(trimmed(title.substr(open + 1, title.size() - open - 2))), typed};
}

std::optional<char> decimal_mark_of(std::string_view cell) { return evident_mark(numeral_of(cell)); }

std::string with_point(const std::string& cell, std::optional<char> mark, char separator) {
  const Numeral numeral = numeral_of(cell);
  if (const std::optional<char> evident = evident_mark(numeral)) mark = evident;
  // Spreadsheets separate cells with semicolons where a point may group thousands.
  const bool doubtful = numeral.digits.find_first_of(separator == ';' ? ".," : ",") != kNowhere;
  const std::optional<std::string> plain = read_with(numeral.digits, mark.value_or('.'));
  if (!plain || plain->empty()) throw Refusal("bad-number", fmt::format("'{}' is not a number", cell));
  if (!mark && doubtful) {
    std::string whole = numeral.digits;
    std::erase_if(whole, [](char c) { return c == '.' || c == ','; });
    throw Refusal("ambiguous-number",
                  fmt::format("'{0}' may have decimals or thousands; write {0}0 or {1}", numeral.digits, whole));
  }
  return numeral.sign + *plain + numeral.rest;
}

CsvTable::CsvTable(std::string_view text, std::string file, const CsvHeader& header) : file_(std::move(file)) {
  const bool declared = text.size() > 4 && folded(text.substr(0, 4)) == "sep=";
  Splitting best;
  for (const char separator : declared ? text.substr(4, 1) : ",;\t| ") {
    if (best.known > (separator == ' ' ? 0 : 1)) break;
    try {
      Splitting tried = split_by(separator, text, header);
      if (tried.known > best.known) best = std::move(tried);
    } catch (const Refusal& refusal) {
      throw refusal.located({file_, refusal.place().line});
    }
  }
  if (best.known == 0) {
    throw Refusal("bad-table",
                  fmt::format("no row names the column '{0}' beside another; start the table with a header "
                              "such as \"{0},{1}\"",
                              header.key, header.numeric.empty() ? "…" : header.numeric.front()),
                  {file_});
  }
  separator_ = best.separator;
  columns_ = std::move(best.columns);
  take_rows(std::move(best.rows), best.header);
  find_decimal_mark(header.numeric);
}

void CsvTable::take_rows(std::vector<CsvRow> rows, std::size_t header) {
  const CsvRow& titles = rows[header];
  header_line_ = titles.line;
  while (columns_.back().title.empty()) columns_.pop_back();
  for (CsvRow& row : std::span(rows).subspan(header + 1)) {
    while (row.cells.back().empty()) row.cells.pop_back();
    const std::string& first = row.cells.front();
    const bool comment = first.starts_with("# ") || first == "#" || (first.starts_with('#') && row.cells.size() == 1);
    if (comment || std::equal(row.cells.begin(), row.cells.end(), titles.cells.begin(), titles.cells.end())) continue;
    if (row.cells.size() > columns_.size()) {
      throw Refusal("bad-table",
                    fmt::format("this row has {} cells and the header {}; put quotes round a cell that holds '{}'",
                                row.cells.size(), columns_.size(), separator_),
                    {file_, row.line});
    }
    if (separator_ == ' ' && row.cells.size() > 1 && row.cells.size() < columns_.size()) {
      throw Refusal("bad-table",
                    fmt::format("this row has {} cells and the header {}, and spaces do not show which is missing; "
                                "separate the cells by commas",
                                row.cells.size(), columns_.size()),
                    {file_, row.line});
    }
    row.cells.resize(columns_.size());
    rows_.push_back(std::move(row));
  }
}

void CsvTable::find_decimal_mark(std::span<const std::string> numeric) {
  for (const std::string& column : numeric) {
    for (const CsvRow& row : rows_) {
      const std::optional<char> mark = decimal_mark_of(text(row, column));
      if (mark && decimal_mark_ && mark != decimal_mark_) {
        decimal_mark_.reset();
        return;
      }
      if (mark) decimal_mark_ = mark;
    }
  }
}

std::optional<std::size_t> CsvTable::find_column(std::string_view name) const {
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (columns_[i].name != name) continue;
    if (found) throw Refusal("bad-table", fmt::format("two columns are named '{}'", name), header_place());
    found = i;
  }
  return found;
}

std::string CsvTable::text(const CsvRow& row, std::string_view column) const {
  const std::optional<std::size_t> index = find_column(column);
  return index ? row.cells[*index] : "";
}

std::optional<double> CsvTable::quantity(const CsvRow& row, std::string_view column, const Dimension& dimension,
                                         const Units& units) const {
  const std::optional<std::size_t> index = find_column(column);
  if (!index || row.cells[*index].empty() || row.cells[*index] == "-") return std::nullopt;
  try {
    const std::string cell = with_point(row.cells[*index], decimal_mark_, separator_);
    const Expression expression(cell);
    const std::string& unit = columns_[*index].unit;
    if (unit.empty() || expression.evaluate().dimension != kNumber) return expression.evaluate_as(dimension, units);
    return expression.evaluate().value * Expression(unit).evaluate_as(dimension, units);
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), fmt::format("in the column '{}', {}", column, refusal.cause()), {file_, row.line});
  }
}

}  // namespace guldin
