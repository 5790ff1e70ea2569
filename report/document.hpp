// Results laid out for people: rounded, with units and meanings, but in no format yet.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "report/figures/figure.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct Heading {
  std::string text;
  bool is_chapter = false;  // of a calculation. The other headings stand under it
};

struct Note {
  std::string text;
};

struct Column {
  std::string title;
  bool numeric = false;   // set flush right
  std::string meaning{};  // of the quantity that it shows, if that is a declared one
};

struct Cell {
  std::string text;
  std::optional<double> number{};  // unrounded, in the unit that the row or the column names
};

struct Row {
  std::vector<Cell> cells;  // one for each column
  std::string path{};       // of the result that it shows: "section.ixx"
  std::string remark{};     // in a panel: the warning that concerns only such figures
};

struct Table {
  // A table of quantities has the columns Symbol, Value, Unit, Also (the value in a friendlier unit, or empty) and
  // Meaning, which need no titles. Any other is a listing.
  enum class Kind { quantities, listing };

  Kind kind = Kind::listing;
  std::string title;
  std::vector<Column> columns;
  std::vector<Row> rows;
  bool is_verdict = false;  // it stands before the head of a report
  bool is_lead = false;     // a panel leaves it open, and folds the other tables under the same heading
};

using Block = std::variant<Heading, Note, Table, Figure>;

struct Document {
  std::vector<Block> blocks;
  std::vector<Warning> warnings;
};

struct DocumentOptions {
  int digits = 6;  // significant
  bool figures = false;
  bool panel = false;              // for a host's narrow panel, which leads with the figures that people come for
  bool negative_products = false;  // products of area and inertia show as −∫xy
};

// Before the first table of the first of these results that has one, and else at the end.
void insert_before(Document& document, const std::vector<std::string>& paths, std::vector<Block> blocks);

}  // namespace guldin
