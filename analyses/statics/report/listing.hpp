// What the tables of loads, reactions and members share.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "report/layout.hpp"

namespace guldin {

// A document that knows whether the problem is plane.
class StaticsPage {
 public:
  StaticsPage(const NumberStyle& style, Document& document, bool plane)
      : style_(style), document_(document), plane_(plane) {}

  [[nodiscard]] const NumberStyle& style() const { return style_; }
  [[nodiscard]] bool plane() const { return plane_; }
  // "(3, 4)"; empty if it is unknown.
  [[nodiscard]] std::string position(const Vec3& at) const { return components(at, kLength); }
  [[nodiscard]] std::string components(const Vec3& vector, const Dimension& dimension) const;
  void add(Block block) const { document_.blocks.push_back(std::move(block)); }

 private:
  const NumberStyle& style_;
  Document& document_;
  bool plane_;
};

// That of the results, but MPa or ksi for a stress.
Unit listing_unit(const NumberStyle& style, const Dimension& dimension);
// mm or in, as movements are small beside a structure.
Unit displacement_unit(const NumberStyle& style);
// For a beam's diagram, in which a length is a deflection.
inline Unit diagram_unit(const NumberStyle& style, const Dimension& dimension) {
  return dimension == kLength ? displacement_unit(style) : listing_unit(style, dimension);
}
// "Mz (kN·m)"
Column column_in(const Unit& unit, const ResultSpec& spec);
// Removes the columns of text that are empty in every row.
void drop_empty_columns(Table& table);

// When a column of numbers is shown.
enum class Show {
  always,
  unless_zero,  // an unknown force is worth showing,
  if_known,     // but an unknown stress or deflection only says that no stiffness was given; all 0 is left out too
};

// Gets a number from a part that an item may lack.
template <class Part, class Number>
auto part_of(Part part, Number number) {
  return [=](const auto& item) {
    const auto& given = item.*part;
    return given ? std::optional<double>(std::invoke(number, *given)) : std::nullopt;
  };
}

// A table with a row for each of several results. First add the rows, and then the columns after their labels.
template <class Item>
class Listing {
 public:
  Listing(const StaticsPage& page, std::string title, const std::vector<std::string>& label_titles)
      : page_(page), table_{Table::Kind::listing, std::move(title), {}, {}} {
    for (const std::string& label : label_titles) table_.columns.push_back({label});
  }

  // The item must outlive this.
  void add_row(const Item& item, std::vector<std::string> labels, std::string path) {
    items_.push_back(&item);
    Row& row = table_.rows.emplace_back(Row{{}, std::move(path)});
    for (std::string& label : labels) row.cells.push_back({std::move(label)});
  }

  template <class Get>
  Listing& cells(Column column, Get get) {
    table_.columns.push_back(std::move(column));
    for (std::size_t i = 0; i < items_.size(); ++i) table_.rows[i].cells.push_back(Cell{std::invoke(get, *items_[i])});
    return *this;
  }

  template <class Get>
  Listing& text(const std::string& title, Get get) {
    return cells({title}, get);
  }

  // The cell is blank where `get` gives nothing, or an infinite factor.
  template <class Get>
  Listing& number(const ResultSpec& spec, Show show, Get get) {
    return number_in(listing_unit(page_.style(), spec.dimension), spec, show, get);
  }

  template <class Get>
  Listing& displacement(const ResultSpec& spec, Get get) {
    return number_in(displacement_unit(page_.style()), spec, Show::if_known, get);
  }

  // Adds it to the page, unless it has no rows.
  void finish() {
    if (items_.empty()) return;
    drop_empty_columns(table_);
    page_.add(std::move(table_));
  }

 private:
  template <class Get>
  Listing& number_in(const Unit& unit, const ResultSpec& spec, Show show, Get get) {
    const auto number_of = [&](const Item* item) {
      return std::optional<double>(std::invoke(get, *item)).value_or(kInfinity);
    };
    const auto says_something = [&](const Item* item) {
      const double number = number_of(item);
      return std::isnan(number) ? show == Show::unless_zero : number != 0 && !std::isinf(number);
    };
    if (show != Show::always && std::ranges::none_of(items_, says_something)) return *this;
    table_.columns.push_back(column_in(unit, spec));
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const double number = number_of(items_[i]);
      table_.rows[i].cells.push_back(std::isinf(number) ? Cell{} : page_.style().cell({number / unit.size, kNumber}));
    }
    return *this;
  }

  const StaticsPage& page_;
  Table table_;
  std::vector<const Item*> items_;
};

}  // namespace guldin
