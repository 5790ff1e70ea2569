// Lists of points as people type them and spreadsheets save them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "core/limits.hpp"
#include "core/magnitude.hpp"
#include "core/table.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "geometry/drawing/aerofoil.hpp"
#include "geometry/drawing/readers.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"

namespace guldin {
namespace {

constexpr std::array<std::string_view, 3> kAxes{"x", "y", "z"};
constexpr std::string_view kDigits = "0123456789";
constexpr auto kNowhere = std::string_view::npos;

std::optional<Unit> length_unit(std::string_view name) {
  const std::optional<Quantity> one = find_unit(name);
  if (!one || one->dimension != kLength) return std::nullopt;
  return unit_of(name, kLength);
}

// A cell that is a number, perhaps with a unit of length after it.
struct NumberCell {
  std::string number;
  std::optional<Unit> unit;
};

std::optional<NumberCell> number_cell(std::string_view cell) {
  const std::size_t last = cell.find_last_of("0123456789.");
  if (last == kNowhere) return std::nullopt;
  const std::string_view number = cell.substr(0, last + 1);
  const std::string_view rest = trimmed(cell.substr(last + 1));
  const std::size_t first = number.find_first_not_of("+-.,");
  if (first > 2 || kDigits.find(number[first]) == kNowhere ||
      number.find_first_not_of("0123456789+-.,eE '’\u00A0\u202F\u2009") != kNowhere) {
    return std::nullopt;
  }
  if (rest.empty()) return NumberCell{std::string(number), {}};
  const std::optional<Unit> unit = length_unit(rest);
  return unit ? std::optional(NumberCell{std::string(number), unit}) : std::nullopt;
}

bool is_number(const std::string& cell) { return number_cell(cell).has_value(); }
bool is_point(const CsvRow& row) { return std::ranges::count_if(row.cells, is_number) >= 2; }

bool is_comment(const CsvRow& row) {
  const std::string& first = row.cells.front();
  const bool numbered = first.starts_with('#') && is_number(first.substr(1)) && first[1] != ' ';
  const bool error = first.starts_with("#N/A") || (first.starts_with('#') && first.ends_with('!'));
  return (first.starts_with('#') && !numbered && !error) || first.starts_with("//") || first.starts_with('%');
}

std::vector<CsvRow> rows_of(std::string text, char separator) {
  if (separator == ' ') std::ranges::replace(text, '\t', ' ');
  std::vector<CsvRow> rows = csv_rows(text, separator);
  for (CsvRow& row : rows) {
    std::vector<std::string>& cells = row.cells;
    while (cells.back().empty()) cells.pop_back();
    const auto remark =
        std::find_if(cells.begin() + 1, cells.end(), [](const std::string& cell) { return cell == "#"; });
    if (separator == ' ') cells.erase(remark, cells.end());
    // "(3, 4)"
    if (cells.front().find_first_of("([") == 0 && (cells.back().ends_with(')') || cells.back().ends_with(']')) &&
        cells.size() > 1 && is_number(std::string(trimmed(cells.front().substr(1))))) {
      cells.front() = std::string(trimmed(cells.front().substr(1)));
      cells.back() = std::string(trimmed(cells.back().substr(0, cells.back().size() - 1)));
    }
    // In a row that spaces separate, a unit belongs to the cell before it.
    for (std::size_t i = cells.size(); separator == ' ' && i-- > 1;) {
      if (cells[i].find_first_of("([") != 0 &&
          !(!is_number(cells[i]) && is_number(cells[i - 1]) && length_unit(cells[i])))
        continue;
      cells[i - 1] += " " + cells[i];
      cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
  return rows;
}

// The separator that gives the most points. Commas come last, since they may mark decimals.
std::optional<char> separator_of(const std::string& text) {
  std::optional<char> best;
  std::ptrdiff_t most = 0;
  for (const char separator : {';', '\t', '|', ' ', ','}) {
    const std::ptrdiff_t count =
        std::ranges::count_if(rows_of(text.substr(0, text.find('\n', 20'000)), separator),
                              [](const CsvRow& row) { return is_point(row) && !is_comment(row); });
    if (count > most) {
      most = count;
      best = separator;
    }
  }
  return best;
}

// A spreadsheet that does not split a list at its spaces saves each point as one cell. Lines keep their numbers.
std::string first_cells(const std::string& text) {
  std::string cells;
  int line = 1;
  for (const CsvRow& row : csv_rows(text, text.find(';') == kNowhere ? ',' : ';')) {
    for (; line < row.line; ++line) cells += '\n';
    cells += row.cells.front();
  }
  return cells;
}

// "X [cm]", "x_cm", "x / cm", "x in cm" and "X-coordinate" all name x.
CsvColumn heading_of(const std::string& title) {
  CsvColumn column = column_of(title);
  const std::size_t cut = column.name.find_last_of(" _/");
  if (column.unit.empty() && cut != kNowhere && length_unit(column.name.substr(cut + 1))) {
    column.unit = column.name.substr(cut + 1);
    column.name.resize(cut);
    if (column.name.ends_with(" in")) column.name.resize(cut - 3);
  }
  std::erase_if(column.name, [](char c) { return std::string_view(" _-/.").find(c) != kNowhere; });
  for (const std::string_view word : {"coordinate", "koordinate", "coord", "position", "pos", "value", "wert"}) {
    if (const std::size_t at = column.name.find(word); at != kNowhere) column.name.erase(at, word.size());
  }
  return column;
}

[[noreturn]] void refuse(const CsvRow& row, const std::string& cause) {
  throw Refusal("bad-table", cause, {"", row.line});
}

class PointTable {
 public:
  PointTable(const std::string& text, Drawing& drawing)
      : drawing_(drawing), separator_(separator_of(text).value_or(',')) {
    for (CsvRow& row : rows_of(text, separator_)) {
      const bool comment = is_comment(row);
      if (rows_.empty() && (comment || !is_point(row))) {
        titles_.push_back(std::move(row));
      } else if (!comment && std::ranges::find(titles_, row.cells, &CsvRow::cells) == titles_.end()) {
        rows_.push_back(std::move(row));
      }
    }
    if (starts_with_name()) {
      titles_.push_back(std::move(rows_.front()));
      rows_.erase(rows_.begin());
    }
    if (rows_.empty())
      throw Refusal("no-geometry", "there are no points in it; write x and y of one point on each line");
    if (const StatedLimit& limit = limits::kDrawingEntities; rows_.size() > limit.most) {
      throw limit.refusal("the list", {"", rows_[limit.most].line});
    }
    if (!find_header()) guess_columns();
    check_titles();
    find_units();
    find_decimal_mark();
  }

  void read(const std::optional<Unit>& forced) {
    const auto stated = std::ranges::find_if(units_, [](const auto& unit) { return unit.has_value(); });
    const std::optional<Unit> common = stated == units_.end() ? std::nullopt : *stated;
    drawing_.unit = forced.value_or(common.value_or(drawing_.unit));
    for (const CsvRow& row : rows_) {
      if (row.cells.size() > width_ && (separator_ == ',' || separator_ == ' ') && is_number(row.cells[width_])) {
        refuse(row, fmt::format("this row has {} cells where {} are expected; if commas mark decimals, separate the "
                                "cells with semicolons",
                                row.cells.size(), width_));
      }
      Vec3& point = drawing_.points.emplace_back();
      for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
        const std::optional<NumberCell> cell = number_cell(cell_of(row, axis));
        if (!cell && axis == 2 && cell_of(row, axis).empty()) continue;
        if (!cell) refuse_cell(row, axis);
        const std::optional<Unit>& own = cell->unit ? cell->unit : units_[axis];
        if (!forced && !own && !common) drawing_.unit_assumed = true;
        point[static_cast<int>(axis)] = value_of(cell->number, row) * forced.value_or(own.value_or(drawing_.unit)).size;
      }
    }
    unfold_aerofoil(drawing_.points, drawing_.unit.size, rows_.front().line);
  }

 private:
  // The first line of an aerofoil's file is its name, which may hold numbers, as "NACA 63 412" does.
  [[nodiscard]] bool starts_with_name() const {
    return ending_of(drawing_.file) == "dat" && titles_.empty() && rows_.size() > 1 &&
           !is_number(rows_[0].cells.front()) && rows_[0].cells.size() > 2 && rows_[1].cells.size() == 2 &&
           is_point(rows_[1]);
  }

  [[nodiscard]] std::string cell_of(const CsvRow& row, std::size_t axis) const {
    return columns_[axis] < row.cells.size() ? row.cells[columns_[axis]] : "";
  }

  [[noreturn]] void refuse_cell(const CsvRow& row, std::size_t axis) const {
    const std::string cell = cell_of(row, axis);
    refuse(row, cell.empty() ? fmt::format("this row has no {}; fill it in, or start the row with #", kAxes[axis])
                             : fmt::format("'{}' is not a number; correct it, or start the row with #", cell));
  }

  [[nodiscard]] double value_of(const std::string& number, const CsvRow& row) const {
    try {
      const std::string plain = with_point(number, decimal_mark_, separator_);
      const char* end = plain.data() + plain.size();
      double value = 0;
      const auto [stop, error] = std::from_chars(plain.data() + (plain.starts_with('+') ? 1 : 0), end, value);
      if (error == std::errc() && stop == end && std::abs(value) < 1e30) return flush_to_zero(value);
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code(), refusal.cause(), {"", row.line});
    }
    throw Refusal("bad-number", fmt::format("'{}' is not a number", number), {"", row.line});
  }

  bool find_header() {
    for (auto title = titles_.rbegin(); title != titles_.rend(); ++title) {
      if (separator_ == ' ' && title->cells.front() == "#" && title->cells.size() > rows_.front().cells.size()) {
        title->cells.erase(title->cells.begin());
      }
      std::vector<std::string> names;
      for (const std::string& cell : title->cells) names.push_back(heading_of(cell).name);
      if (std::ranges::count(names, "x") == 0 || std::ranges::count(names, "y") == 0) continue;
      // In a file that spaces separate, a sentence that mentions x and y is not a header.
      if (separator_ == ' ' && names.size() > rows_.front().cells.size() + 1) continue;
      for (const std::string_view axis : kAxes) {
        if (std::ranges::count(names, axis) > 1)
          refuse(*title, fmt::format("two columns are named '{}'; keep one", axis));
        const auto found = std::ranges::find(names, axis);
        if (found != names.end()) columns_.push_back(static_cast<std::size_t>(found - names.begin()));
      }
      width_ = names.size();
      titles_.erase(titles_.begin(), title.base() - 1);
      has_header_ = true;
      return true;
    }
    return false;
  }

  // Whether a column counts the rows. The last may repeat the first, to close the outline.
  [[nodiscard]] bool counts_rows(std::size_t column) const {
    const std::size_t start = rows_.front().cells[column] == "0" ? 0 : 1;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const bool closing = i > 0 && i + 1 == rows_.size() && rows_[i].cells == rows_.front().cells;
      if (!closing && (column >= rows_[i].cells.size() || rows_[i].cells[column] != std::to_string(start + i)))
        return false;
    }
    return true;
  }

  void guess_columns() {
    const CsvRow& first = rows_.front();
    width_ = first.cells.size();
    for (std::size_t i = 0; i < width_; ++i) {
      if (is_number(first.cells[i])) columns_.push_back(i);
    }
    const bool level = columns_.size() == 3 && std::ranges::all_of(rows_, [&](const CsvRow& row) {
                         return cell_of(row, 2) == cell_of(first, 2);
                       });
    if (columns_.size() > 2 && !level && counts_rows(columns_.front())) {
      columns_.erase(columns_.begin());
      drawing_.warnings.add(warning::kColumnsAssumed,
                            fmt::format("the first column of {} is taken as the points' numbers; a "
                                        "header with x and y picks the columns",
                                        drawing_.file));
    }
    if (columns_.size() > 3) {
      refuse(first, fmt::format("this row has {} numbers; name the columns x and y in a header", columns_.size()));
    }
    for (const CsvRow& row : rows_) {
      if (columns_.size() == 3 && cell_of(row, 2).empty() && is_point(row)) {
        refuse(
            row,
            "this row has fewer numbers than the first; if commas mark decimals, separate the cells with semicolons");
      }
    }
  }

  // A mistyped first point must not be skipped as a title.
  void check_titles() const {
    for (const CsvRow& title : titles_) {
      if (is_comment(title) || (has_header_ && &title == &titles_.front())) continue;
      if (!has_header_ && title.cells == std::vector{std::to_string(rows_.size())}) continue;
      for (const std::size_t axis : {0U, 1U}) {
        const std::string other = cell_of(title, 1 - axis);
        const bool word =
            !has_header_ && other.size() > 1 && other.find_first_of(kDigits) == kNowhere && other != "NaN";
        if (is_number(cell_of(title, axis)) && !word && (has_header_ || title.cells.size() <= width_))
          refuse_cell(title, 1 - axis);
      }
    }
  }

  // From the header, from a row of units below it, or from a title such as "coordinates (cm)".
  void find_units() {
    for (const CsvRow& title : titles_) {
      for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
        const std::string cell = title.cells.size() == 1 ? title.cells.front() : cell_of(title, axis);
        const std::string name = heading_of(cell).unit;
        if (has_header_ && &title == &titles_.front() && !name.empty()) {
          if (!length_unit(name))
            refuse(title, fmt::format("'{}' is not a unit of length; write mm, cm, m, in or ft", name));
          units_[axis] = length_unit(name);
        } else if (const std::optional<Unit> unit = length_unit(name.empty() ? cell : name); unit && !units_[axis]) {
          units_[axis] = unit;
        }
      }
    }
  }

  void find_decimal_mark() {
    for (const CsvRow& row : rows_) {
      for (std::size_t axis = 0; axis < columns_.size(); ++axis) {
        const std::optional<char> mark = decimal_mark_of(cell_of(row, axis));
        if (mark && decimal_mark_ && mark != decimal_mark_) {
          decimal_mark_.reset();
          return;
        }
        if (mark) decimal_mark_ = mark;
      }
    }
  }

  Drawing& drawing_;
  char separator_;
  std::vector<CsvRow> titles_;  // the rows above the first point, from the header on if there is one
  std::vector<CsvRow> rows_;
  bool has_header_ = false;
  std::size_t width_ = 0;
  std::vector<std::size_t> columns_;  // of x, y and perhaps z
  std::array<std::optional<Unit>, 3> units_;
  std::optional<char> decimal_mark_;
};

}  // namespace

void read_point_list(std::string_view bytes, const DrawingOptions& options, Drawing& drawing) {
  if (!options.layers.empty()) throw Refusal("no-such-layer", "a point list has no layers; leave out --layer");
  drawing.format = "point list";
  const std::string decoded = decode_table(bytes, drawing.file);
  constexpr std::string_view kMinus = "−";
  std::string text;
  for (std::string_view rest = decoded; !rest.empty();) {
    const bool minus = rest.starts_with(kMinus);
    text += minus ? '-' : rest.front();
    rest.remove_prefix(minus ? kMinus.size() : 1);
  }
  PointTable(separator_of(text) ? text : first_cells(text), drawing).read(options.unit);
}

}  // namespace guldin
