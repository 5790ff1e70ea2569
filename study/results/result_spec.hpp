// Each result is declared once. The tree of values, the tables of reports and spreadsheets, and the manual's reference
// are made from these declarations.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/units.hpp"

namespace guldin {

struct ResultSpec {
  std::string_view name;    // in JSON and in expressions: "wel_x_top"
  std::string_view symbol;  // in tables: "Wel,x top"
  Dimension dimension;
  std::string_view meaning;
  std::string_view group{};  // the title of its table in a report
  bool may_vanish = false;   // it has a sign, and symmetry leaves round-off in place of 0

  // What it holds, if it is a table or a list of tables.
  std::vector<ResultSpec> fields{};
  // It holds a table with these fields under each of the user's names. A command's result has no name.
  bool is_named = false;
  std::string_view sheet{};     // the workbook's sheet that has a row for each name: "members"
  bool repeats_fields = false;  // its meaning says where the manual lists them already
  bool is_product = false;      // of area or inertia; its meaning has "+∫", and people may ask for the other sign
  bool has_total = false;       // of a list: the results beside it that share its items' names are their total
};

// Null if there is none.
const ResultSpec* find_spec(std::span<const ResultSpec> specs, std::string_view name);
// Throws std::logic_error if there is none.
const ResultSpec& spec_named(std::span<const ResultSpec> specs, std::string_view name);

// A result that is no number, or a table of results.
ResultSpec described(std::string_view name, std::string_view meaning, std::vector<ResultSpec> fields = {});
// The results of each [KIND.NAME].
ResultSpec named_results(std::string_view kind, std::string_view meaning, std::vector<ResultSpec> fields,
                         std::string_view sheet = {});
ResultSpec repeating(ResultSpec spec);
ResultSpec with_sign(ResultSpec spec);
ResultSpec product_spec(ResultSpec spec);
ResultSpec with_total(ResultSpec spec);

}  // namespace guldin
