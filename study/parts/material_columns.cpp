#include "study/parts/material_columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/expression.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

struct KnownColumn {
  std::string_view name;
  std::string_view titles;  // separated by commas; where a table has several, the first in this list counts
  std::string_view hints;   // words that show that a column with another title was meant to be this one
  bool has_unit = false;
};

constexpr auto kColumns = std::to_array<KnownColumn>({
    {"part",
     "part,part name,partname,component name,component,body name,product name,name,label,part number,part no,"
     "file name,bauteil,teil,benennung,pièce",
     ""},
    {"material", "material,material name,physical material,part material,werkstoff,matériau,matière", "material"},
    {"density", "density,mass density,material density,dichte,densité,masse volumique", "density,rho,ρ", true},
    {"mass",
     "mass,unit mass,part mass,mass each,mass per part,mass per piece,mass per unit,masse,weight,unit weight,"
     "part weight,weight each,weight per part,weight per piece,weight per unit,gewicht,poids",
     "mass,weight,wt,masse,gewicht,poids,kg", true},
    {"e", "e,young's modulus,youngs modulus,elastic modulus,modulus of elasticity,e modulus,modulus", "young's,youngs",
     true},
    {"poisson", "poisson,poisson's ratio,poissons ratio,poisson ratio", "poisson,poisson's"},
    {"yield", "yield,yield strength,yield stress", "yield", true},
    {"expansion", "expansion,thermal expansion", "", true},
    {"center", "center,centre", "", true},
    {"cx", "cx,center x,centre x", "", true},
    {"cy", "cy,center y,centre y", "", true},
    {"cz", "cz,center z,centre z", "", true},
    {"inertia", "inertia", "", true},
    {"ixx", "ixx", "", true},
    {"iyy", "iyy", "", true},
    {"izz", "izz", "", true},
    {"ixy", "ixy", "", true},
    {"ixz", "ixz", "", true},
    {"iyz", "iyz", "", true},
    {"tolerance", "mass tolerance,weight tolerance,tolerance", "", true},
    {"drawn", "drawn", ""},
});

// With one of these words a title is about something else: "Centre of mass", "Material cost".
constexpr auto kOtherSubjects =
    std::to_array<std::string_view>({"center", "centre", "moment", "moments", "inertia", "cost", "price", "supplier"});

constexpr std::string_view kBetweenWords = " _-.,:/";

struct Title {
  const KnownColumn* column = nullptr;
  std::size_t rank = 0;  // the lower counts
  std::string unit{};
};

// Those of "SW-Mass_Density" are "mass" and "density"; SolidWorks puts "SW-" before its own properties.
std::vector<std::string> words_of(std::string_view title) {
  std::string text = folded(title);
  std::ranges::replace_if(
      text, [](char c) { return kBetweenWords.find(c) != std::string_view::npos; }, ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(text, ' ')) {
    if (!word.empty() && !(words.empty() && word == "sw")) words.emplace_back(word);
  }
  return words;
}

std::optional<Title> title_named(std::string_view text) {
  static const auto titles = [] {
    std::map<std::vector<std::string>, Title> all;
    for (const KnownColumn& column : kColumns) {
      for (const std::string_view title : split(column.titles, ',')) {
        all.emplace(words_of(title), Title{&column, all.size()});
      }
    }
    return all;
  }();
  const auto found = titles.find(words_of(text));
  return found == titles.end() ? std::nullopt : std::optional(found->second);
}

// What follows a title without brackets, as in "Mass kg", "Mass in kg" and "density_kg_m3", if that is a unit.
std::optional<std::string> unit_in(std::string_view rest) {
  std::string unit(rest.substr(std::min(rest.find_first_not_of(kBetweenWords), rest.size())));
  if (const std::string start = folded(unit.substr(0, 3)); unit.size() > 3 && (start == "in" || start == "in_")) {
    unit.erase(0, 3);
  }
  if (unit == "%") return unit;
  std::ranges::replace(unit, '_', '/');
  try {
    if (Expression(unit).evaluate().dimension != kNumber) return unit;
  } catch (const Refusal&) {
    return std::nullopt;
  }
  return std::nullopt;
}

std::optional<Title> read_title(const std::string& typed) {
  const CsvColumn plain = column_of(typed);
  if (std::optional<Title> title = title_named(plain.name)) {
    title->unit = plain.unit;
    return title;
  }
  constexpr std::size_t kLongestTitle = 30;
  for (std::size_t end = typed.find_first_of(kBetweenWords); end <= kLongestTitle;
       end = typed.find_first_of(kBetweenWords, end + 1)) {
    std::optional<Title> title = title_named(typed.substr(0, end));
    if (!title || !title->column->has_unit) continue;
    if (const std::optional<std::string> unit = unit_in(std::string_view(typed).substr(end))) {
      title->unit = *unit;
      return title;
    }
  }
  return std::nullopt;
}

std::vector<CsvColumn> columns_of(std::span<const std::string> typed) {
  std::vector<std::optional<Title>> titles;
  std::map<const KnownColumn*, std::size_t> best_rank;
  for (const std::string& text : typed) {
    const std::optional<Title>& title = titles.emplace_back(read_title(text));
    if (!title) continue;
    std::size_t& best = best_rank.try_emplace(title->column, title->rank).first->second;
    best = std::min(best, title->rank);
  }
  std::vector<CsvColumn> columns;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const std::optional<Title>& title = titles[i];
    const bool counts = title && title->rank == best_rank[title->column];
    columns.push_back(counts ? CsvColumn{std::string(title->column->name), title->unit, typed[i]}
                             : CsvColumn{"", "", typed[i]});
  }
  return columns;
}

// Whether one of the words is a hint at the column, or misspells or abbreviates one.
bool hints_at(const std::vector<std::string>& words, const KnownColumn& column) {
  constexpr std::size_t kShortestMisspelt = 4;
  for (const std::string_view hint : split(column.hints, ',')) {
    const std::array spelling{std::string(hint)};
    for (const std::string& word : words) {
      const bool may_be_misspelt = hint.size() >= kShortestMisspelt && word.front() == hint.front();
      if (word == hint || (may_be_misspelt && !nearest_spelling(word, spelling).empty())) return true;
    }
  }
  return false;
}

// A weight may be a force, and bills of materials give it in units that they do not state.
void require_unit_of_weight(const CsvTable& table) {
  const std::optional<std::size_t> index = table.find_column("mass");
  if (!index) return;
  const CsvColumn& column = table.columns()[*index];
  const auto is_bare = [&](const CsvRow& row) {
    const std::string& cell = row.cells[*index];
    return !cell.empty() && cell.back() >= '0' && cell.back() <= '9';
  };
  if (column.unit.empty() && folded(column.title).find("mass") == std::string::npos &&
      std::ranges::any_of(table.rows(), is_bare)) {
    throw Refusal("bad-table",
                  fmt::format("the column '{0}' has no unit; name it 'mass', or '{0} (UNIT)'", column.title),
                  table.header_place());
  }
}

}  // namespace

const CsvHeader& material_header() {
  static const CsvHeader header{"part",
                                {"density", "mass", "e", "poisson", "yield", "expansion", "cx", "cy", "cz", "ixx",
                                 "iyy", "izz", "ixy", "ixz", "iyz"},
                                {"material"},
                                columns_of};
  return header;
}

void require_clear_columns(const CsvTable& table) {
  for (const CsvColumn& column : table.columns()) {
    if (!column.name.empty() || read_title(column.title)) continue;
    const std::vector<std::string> words = words_of(column_of(column.title).name);
    if (std::ranges::find_first_of(words, kOtherSubjects) != words.end()) continue;
    for (const KnownColumn& known : kColumns) {
      if (!hints_at(words, known) || table.find_column(known.name)) continue;
      throw Refusal(
          "bad-table",
          fmt::format("the column '{0}' is unknown; name it '{1}'{2} if it holds that of a single part, or "
                      "else remove it",
                      column.title, known.name, known.has_unit ? fmt::format(", or '{} (UNIT)',", known.name) : ""),
          table.header_place());
    }
  }
  require_unit_of_weight(table);
  if (!table.find_column("density") && !table.find_column("material") && !table.find_column("mass") &&
      !table.find_column("e") && !table.find_column("tolerance")) {
    throw Refusal("bad-table", "it needs a column 'density', 'material', 'mass' or 'e'", table.header_place());
  }
}

}  // namespace guldin
