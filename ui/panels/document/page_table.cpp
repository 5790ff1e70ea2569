// A table on the page. A listing that is too wide goes on below itself, repeating its first column.
#include <QLocale>
#include <QPainter>
#include <QTextLayout>
#include <algorithm>

#include "ui/panels/document/page_blocks.hpp"

namespace guldin {
namespace {

constexpr int kGap = 10;
constexpr int kInset = 4;
constexpr int kRemarkInset = 14;
constexpr std::size_t kLeadingNumbers = 3;  // the columns of a listing for which its names make room
enum QuantityColumn { symbol_column, value_column, unit_column, friendlier_column, meaning_column };

struct TableCell {
  QString text;
  std::optional<double> number;

  // A spreadsheet would run a text that starts like a formula.
  [[nodiscard]] QString copied(Digits digits = Digits::shown) const {
    if (number) return digits == Digits::shown ? text : QString::number(*number, 'g', QLocale::FloatingPointShortest);
    const QString plain = text.simplified();
    return !plain.isEmpty() && QString("=+-@").contains(plain.front()) ? "'" + plain : plain;
  }
};

struct TableRow {
  QString path;
  std::vector<TableCell> cells;
  QString remark;
};

// Of quantities: a row, or a line of the remark below it.
struct QuantityLine {
  int row;
  QString remark{};
};

struct TableColumn {
  QString title;
  QString meaning;
  bool numeric = false;
};

struct PlacedColumn {
  std::size_t column;
  int left;
  int width;
};

QStringList wrapped(const QString& text, const QFont& font, int width) {
  QTextLayout layout(text, font);
  QStringList lines;
  layout.beginLayout();
  for (QTextLine line = layout.createLine(); line.isValid(); line = layout.createLine()) {
    line.setLineWidth(width);
    lines << text.mid(line.textStart(), line.textLength());
  }
  layout.endLayout();
  return lines;
}

class TableBlock : public PageBlock {
 public:
  explicit TableBlock(const protocol::TableBlock& table)
      : title_(QString::fromStdString(table.title)),
        shows_title_(!table.title.empty() && table.fold != table.title),
        quantities_(table.type == protocol::BlockType::quantities) {
    for (const auto& [title, numeric, meaning] : table.columns) {
      columns_.push_back({QString::fromStdString(title), QString::fromStdString(meaning.value_or("")), numeric});
    }
    for (const protocol::Row& row : table.rows) {
      std::vector<TableCell> cells;
      cells.reserve(columns_.size());
      for (const auto& [text, number] : row.cells) cells.push_back({QString::fromStdString(text), number});
      cells.resize(columns_.size());
      rows_.push_back({QString::fromStdString(row.path), std::move(cells),
                       as_sentence(QString::fromStdString(row.remark.value_or("")))});
    }
  }

  int lay_out(int width, const QFont& font) override {
    font_ = bold_ = font;
    bold_.setBold(true);
    width_ = width;
    line_ = QFontMetrics(font).height() + 4;
    top_ =
        !shows_title_ ? 0 : QFontMetrics(bold_).boundingRect({0, 0, width, 0}, Qt::TextWordWrap, title_).height() + 4;
    quantities_ ? place_quantities() : place_listing();
    return top_ + static_cast<int>(bands_.size()) * lines_per_band() * line_;
  }

  void paint(QPainter& painter, const QRect& visible, const QPalette& palette) override {
    painter.setFont(bold_);
    painter.setPen(faded(palette, 1));
    if (shows_title_) painter.drawText(QRect(0, 0, width_, top_), Qt::TextWordWrap, title_);
    painter.setFont(font_);
    const int lines = static_cast<int>(bands_.size()) * lines_per_band();
    const int last = std::min(lines - 1, (visible.bottom() - top_) / line_);
    for (int line = std::max(0, (visible.top() - top_) / line_); line <= last; ++line)
      paint_line(painter, line, palette);
  }

  [[nodiscard]] std::optional<HitArea> hit_test(QPoint point) const override {
    const int line = (point.y() - top_) / line_;
    if (point.y() < top_ || line >= static_cast<int>(bands_.size()) * lines_per_band()) return {};
    const int index = row_of(line);
    if (quantities_) {
      const TableRow& row = rows_[index];
      if (!lines_[line].remark.isEmpty()) return HitArea{area_of(line), {}, row.remark};
      const QString& friendlier = row.cells[friendlier_column].text;
      const QString tip =
          QString("%1: %2\n%3 %4%5\n%6")
              .arg(row.cells[symbol_column].text, row.cells[meaning_column].text, row.cells[value_column].text,
                   row.cells[unit_column].text, friendlier.isEmpty() ? "" : " = " + friendlier, row.path);
      return HitArea{area_of(line), tip, row.cells[value_column].copied(), row.cells[unit_column].text,
                     row.cells[value_column].copied(Digits::all)};
    }
    for (const PlacedColumn& placed : bands_[line / lines_per_band()]) {
      const QRect area(placed.left - kInset, area_of(line).top(), placed.width + 2 * kInset, line_);
      if (!area.contains(point)) continue;
      const TableColumn& column = columns_[placed.column];
      const QString about = column.meaning.isEmpty() ? column.title : column.title + ": " + column.meaning;
      if (index < 0) return HitArea{area, about, column.title, {}};
      const TableCell& cell = rows_[index].cells[placed.column];
      return HitArea{area, (about + '\n' + cell.text).trimmed(), cell.copied(), {}, cell.copied(Digits::all)};
    }
    return {};
  }

  [[nodiscard]] std::optional<int> find(const QString& path_or_text) const override {
    const auto matches = [&](const TableRow& row) { return row.path.startsWith(path_or_text); };
    const auto row = std::find_if(rows_.begin(), rows_.end(), matches);
    if (title_.contains(path_or_text) || (row != rows_.end() && row == rows_.begin())) return 0;
    if (row == rows_.end()) return {};
    const auto index = static_cast<int>(row - rows_.begin());
    const auto line = quantities_ ? std::ranges::find(lines_, index, &QuantityLine::row) - lines_.begin() : index + 1;
    return top_ + static_cast<int>(line) * line_;
  }

  [[nodiscard]] QString plain_text(Digits digits) const override {
    QStringList lines;
    if (!title_.isEmpty()) lines << TableCell{title_, {}}.copied();
    QStringList titles;
    for (const TableColumn& column : columns_) titles << TableCell{column.title, {}}.copied();
    if (!quantities_) lines << titles.join('\t');
    for (const TableRow& row : rows_) {
      QStringList cells;
      for (const TableCell& cell : row.cells) cells << cell.copied(digits);
      if (quantities_) cells.removeAt(friendlier_column);
      if (!row.remark.isEmpty()) cells << TableCell{row.remark, {}}.copied();
      lines << cells.join('\t');
    }
    return lines.join('\n');
  }

  [[nodiscard]] QString value_text(const QString& path) const override {
    for (const TableRow& row : rows_) {
      if (row.path != path) continue;
      if (quantities_) return row.cells[value_column].text;
      QStringList texts;
      for (const TableCell& cell : row.cells) texts << cell.text;
      return texts.join('\t');
    }
    return {};
  }

 private:
  [[nodiscard]] int lines_per_band() const { return static_cast<int>(quantities_ ? lines_.size() : rows_.size() + 1); }
  // -1 for the columns' titles.
  [[nodiscard]] int row_of(int line) const { return quantities_ ? lines_[line].row : line % lines_per_band() - 1; }
  [[nodiscard]] QRect area_of(int line) const { return {0, top_ + line * line_, width_, line_}; }

  // Only texts about as long as the longest are measured, which keeps a listing of 100,000 rows quick.
  [[nodiscard]] int natural_width(std::size_t column) const {
    const QFontMetrics metrics(font_);
    int width = quantities_ ? 0 : metrics.horizontalAdvance(columns_[column].title);
    qsizetype longest = 0;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const QString& text = rows_[i].cells[column].text;
      if (i < 200 || text.size() > longest) width = std::max(width, metrics.horizontalAdvance(text));
      longest = std::max(longest, text.size());
    }
    return width + metrics.averageCharWidth() / 2;
  }

  // The least widths line the tables of a page up with each other.
  void place_quantities() {
    const int digit = QFontMetrics(font_).horizontalAdvance('0');
    std::vector<PlacedColumn> band;
    int left = kInset;
    for (const auto& [column, digits] : {std::pair{symbol_column, 9}, {value_column, 11}, {unit_column, 6}}) {
      band.push_back({column, left, std::max(digits * digit, natural_width(column))});
      left += band.back().width + (column == unit_column ? kGap : kInset);
    }
    band.push_back({meaning_column, left, width_ - kInset - left});
    bands_ = {band};
    place_remarks();
  }

  // Neighbouring rows share theirs.
  void place_remarks() {
    lines_.clear();
    for (int row = 0; row < std::ssize(rows_); ++row) {
      lines_.push_back({row});
      const QString& remark = rows_[row].remark;
      if (remark.isEmpty() || (row + 1 < std::ssize(rows_) && rows_[row + 1].remark == remark)) continue;
      for (const QString& text : wrapped(remark, font_, width_ - kRemarkInset - kInset)) lines_.push_back({row, text});
    }
  }

  // The names at the left are elided until the first numbers fit beside them.
  [[nodiscard]] std::vector<int> listing_widths(int room) const {
    std::vector<int> widths;
    for (std::size_t column = 0; column < columns_.size(); ++column) widths.push_back(natural_width(column));
    if (columns_.size() > 1) widths[0] = std::min(widths[0], room / 2);
    const std::size_t names = std::ranges::find(columns_, true, &TableColumn::numeric) - columns_.begin();
    int excess = -room - kGap;
    for (std::size_t i = 0; i < widths.size() && (i < names || columns_[i].numeric) && i < names + kLeadingNumbers; ++i)
      excess += widths[i] + kGap;
    const int least = 10 * QFontMetrics(font_).horizontalAdvance('0');
    for (; excess > 0 && names > 0 && names < widths.size(); --excess) {
      int& widest = *std::max_element(widths.data(), widths.data() + names);
      if (widest <= least) break;
      --widest;
    }
    return widths;
  }

  void place_listing() {
    bands_.clear();
    if (columns_.empty()) return;
    const int room = width_ - 2 * kInset;
    const std::vector<int> widths = listing_widths(room);
    const PlacedColumn first{0, kInset, std::min(widths[0], room)};
    bands_ = {{first}};
    for (std::size_t column = 1; column < columns_.size(); ++column) {
      const int width = std::min(widths[column], room - first.width - kGap);
      const auto next = [&] { return bands_.back().back().left + bands_.back().back().width + kGap; };
      if (next() + width > kInset + room) bands_.push_back({first});
      bands_.back().push_back({column, next(), width});
    }
  }

  void paint_remark(QPainter& painter, int line, const QPalette& palette) const {
    const QRect area = area_of(line);
    QColor accent(kWarningColour);
    painter.fillRect(QRect(0, area.top(), 2, line_), accent);
    if (lines_[line].remark.isEmpty()) return;
    accent.setAlpha(30);
    painter.fillRect(area, accent);
    painter.setPen(faded(palette, 0.8));
    painter.drawText(area.adjusted(kRemarkInset, 0, 0, 0), Qt::AlignVCenter, lines_[line].remark);
  }

  void paint_line(QPainter& painter, int line, const QPalette& palette) const {
    const int index = row_of(line);
    const QRect area = area_of(line);
    if (index < 0) painter.fillRect(QRect(0, area.bottom(), width_, 1), faded(palette, 0.3));
    const bool is_remark = quantities_ && !lines_[line].remark.isEmpty();
    if (index >= 0 && !is_remark && index % 2 == (quantities_ ? 0 : 1)) painter.fillRect(area, faded(palette, 0.045));
    if (quantities_ && !rows_[index].remark.isEmpty()) paint_remark(painter, line, palette);
    if (is_remark) return;
    for (const PlacedColumn& placed : bands_[line / lines_per_band()]) {
      const TableColumn& column = columns_[placed.column];
      const QString& text = index < 0 ? column.title : rows_[index].cells[placed.column].text;
      painter.setPen(faded(palette, index < 0 || (quantities_ && placed.column == meaning_column) ? 0.62 : 1));
      painter.drawText(QRect(placed.left, area.top(), placed.width, line_),
                       Qt::AlignVCenter | (column.numeric ? Qt::AlignRight : Qt::AlignLeft),
                       painter.fontMetrics().elidedText(text, Qt::ElideRight, placed.width));
    }
  }

  QString title_;
  bool shows_title_;  // unless that of its fold is the same
  bool quantities_;
  std::vector<TableColumn> columns_;
  std::vector<TableRow> rows_;
  std::vector<QuantityLine> lines_;
  std::vector<std::vector<PlacedColumn>> bands_;
  QFont font_;
  QFont bold_;
  int width_ = 0;
  int line_ = 1;
  int top_ = 0;
};

}  // namespace

std::unique_ptr<PageBlock> table_block(const protocol::TableBlock& table) {
  return std::make_unique<TableBlock>(table);
}

}  // namespace guldin
