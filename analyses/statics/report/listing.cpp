#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/quantities.hpp"
#include "analyses/statics/report/pages.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

using Entry = Listing::Entry;

// An unknown force is worth showing; an unknown stress or deflection only says that no stiffness was given.
bool says_something(const Listing& listing, const ResultSpec& spec) {
  return std::ranges::any_of(listing.entries, [&](const Entry& entry) {
    if (entry.value->find(spec.name) == nullptr) return false;
    const double number = entry.value->number(spec.name);
    return std::isnan(number) ? listing.kind == "force" : number != 0 && !std::isinf(number);
  });
}

void add_texts(const Listing& listing, const std::vector<std::string>& titles, std::vector<std::string> Entry::*texts,
               Table& table) {
  for (std::size_t i = 0; i < titles.size(); ++i) {
    if (std::ranges::all_of(listing.entries, [&](const Entry& entry) { return (entry.*texts)[i].empty(); })) continue;
    table.columns.push_back({titles[i]});
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      table.rows[row].cells.push_back({(listing.entries[row].*texts)[i]});
    }
  }
}

}  // namespace

std::string Solved::path(std::string_view kind, std::string_view item) const {
  return fmt::format("{}{}.{}", name.empty() ? "" : "combination." + name + ".", kind, item);
}

StaticsLayout::StaticsLayout(const Results& results, const NumberStyle& style, Document& document)
    : style_(style),
      document_(document),
      plane_(results.values.number("statics.dimensions") == 2 || results.values.number("resultant.dimensions") == 2) {}

std::string StaticsLayout::place(const Value& value, const std::string& path) const {
  const Vec3 at = vector_at(value, path);
  if (std::isnan(at.x)) return "";
  const auto text = [&](int i) { return style_.cell({at[i], kLength}, 1e-12 * norm(at)).text; };
  return plane_ ? fmt::format("({}, {})", text(0), text(1)) : fmt::format("({}, {}, {})", text(0), text(1), text(2));
}

std::vector<std::string_view> StaticsLayout::components() const {
  if (plane_) return {"fx", "fy"};
  return {"fx", "fy", "fz"};
}

Unit StaticsLayout::unit(std::string_view kind, std::string_view name) const {
  const Units& units = style_.units();
  const Dimension dimension = spec_named(statics_quantities(kind), name).dimension;
  const bool metric = units.length.symbol.ends_with('m');
  if (dimension == kStress) return style_.stress_unit();
  if (kind == "point" || name.find("deflection") != std::string_view::npos)
    return unit_of(metric ? "mm" : "in", kLength);
  return {units.symbol(dimension), units.size(dimension)};
}

Column StaticsLayout::column(std::string_view kind, std::string_view name) const {
  const std::string symbol = unit(kind, name).symbol;
  const ResultSpec& spec = spec_named(statics_quantities(kind), name);
  return {std::string(spec.symbol) + (symbol.empty() ? "" : " (" + symbol + ")"), true, std::string(spec.meaning)};
}

Cell StaticsLayout::cell(std::string_view kind, std::string_view name, double value) const {
  return style_.cell({value / unit(kind, name).size, kNumber});
}

void StaticsLayout::add(const Listing& listing) const {
  if (listing.entries.empty()) return;
  Table table{Table::Kind::listing, listing.title, {}, {}};
  for (const Entry& entry : listing.entries) table.rows.push_back({{}, entry.path});
  add_texts(listing, listing.before, &Entry::before, table);
  for (const ResultSpec& spec : statics_quantities(listing.kind)) {
    const bool optional = std::ranges::count(listing.optional, spec.name) > 0;
    if (optional ? !says_something(listing, spec) : std::ranges::count(listing.always, spec.name) == 0) continue;
    table.columns.push_back(column(listing.kind, spec.name));
    const double size = unit(listing.kind, spec.name).size;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      const Value& value = *listing.entries[row].value;
      const double number = value.number(spec.name);
      const bool is_blank = value.find(spec.name) == nullptr || std::isinf(number);
      table.rows[row].cells.push_back(is_blank ? Cell{} : style_.cell({number / size, kNumber}));
    }
  }
  add_texts(listing, listing.after, &Entry::after, table);
  add(Block{std::move(table)});
}

}  // namespace guldin
