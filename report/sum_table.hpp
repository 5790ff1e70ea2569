// The textbook's table, by which a composite shape can be checked by hand.
#pragma once

#include <fmt/core.h>

#include <string>
#include <utility>
#include <vector>

#include "report/numbers.hpp"

namespace guldin {

inline constexpr std::size_t kMostPieces = 200;  // nobody checks more by hand
inline constexpr double kSumRoundOff = 1e-9;

// A table whose first columns are words, and whose last row holds sums.
class SumTable {
 public:
  struct Term {
    std::string title;
    Dimension dimension;
    double scale = 0;  // against which round-off shows as 0
    bool summed = true;
  };

  SumTable(const NumberStyle& style, std::string title, std::vector<Column> words, std::vector<Term> terms)
      : style_(style),
        table_{Table::Kind::listing, std::move(title), std::move(words), {}},
        terms_(std::move(terms)),
        sums_(terms_.size()) {
    for (const Term& term : terms_) table_.columns.push_back(style.column(term.title, term.dimension));
  }

  void add(std::vector<Cell> cells, const std::vector<double>& numbers) {
    for (std::size_t i = 0; i < terms_.size(); ++i) {
      cells.push_back(cell(i, numbers[i]));
      sums_[i] += numbers[i];
    }
    table_.rows.push_back({std::move(cells)});
  }

  [[nodiscard]] double sum(std::size_t term) const { return sums_[term]; }

  [[nodiscard]] Table with_sums() const {
    Table table = table_;
    std::vector<Cell> cells(table.columns.size() - terms_.size());
    cells.front().text = "Σ";
    for (std::size_t i = 0; i < terms_.size(); ++i) cells.push_back(terms_[i].summed ? cell(i, sums_[i]) : Cell{});
    table.rows.push_back({std::move(cells)});
    return table;
  }

  // "Ixx = 10 + 5 = 15 mm⁴", from this term and the next.
  [[nodiscard]] std::string addition(std::string_view symbol, std::size_t term) const {
    const std::string second = cell(term + 1, sums_[term + 1]).text;
    return fmt::format("{} = {} {} = {} {}", symbol, cell(term, sums_[term]).text,
                       second.starts_with('-') ? "− " + second.substr(1) : "+ " + second,
                       cell(term, sums_[term] + sums_[term + 1]).text, style_.units().symbol(terms_[term].dimension));
  }

 private:
  [[nodiscard]] Cell cell(std::size_t term, double number) const {
    return style_.cell({number, terms_[term].dimension}, kSumRoundOff * terms_[term].scale);
  }

  const NumberStyle& style_;
  Table table_;
  std::vector<Term> terms_;
  std::vector<double> sums_;
};

inline Cell number_cell(std::size_t index) { return {fmt::format("({})", index + 1)}; }

}  // namespace guldin
